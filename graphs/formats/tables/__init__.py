"""Tables of edges or nodes: delimited text, workbooks and Parquet."""

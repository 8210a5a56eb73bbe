"""How a table is to be read, judged by what each way of reading it would give."""

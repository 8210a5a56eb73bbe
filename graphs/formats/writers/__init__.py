"""Writing a draft in each format that holds nodes as well as edges."""

"""Our best guess at how a table is read, and whether the table itself bears it out."""

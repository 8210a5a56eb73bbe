// Written by `python -m docs.generate` from messages.py, which explains each field.

export interface Address {
  address: string;
  entry: string;
  visit: number;
  keeps: Array<string>;
}

export interface Visit {
  number: number;
  entry: string;
  address: string;
}

export interface Page {
  cookie: string;
  libraries: Record<string, string>;
}

export interface Scorecard {
  html: string;
  offered: Array<string>;
  shown: string;
}

export interface Choice {
  name: string;
  title: string;
}

export interface TableKind {
  name: string;
  title: string;
  help: string;
}

export interface TableColumn {
  name: string;
  cells: Array<string>;
  role: string;
  roles: Array<Choice>;
}

export interface Table {
  kinds: Array<TableKind>;
  kind: string;
  columns: Array<TableColumn>;
  edit: number;
}

export interface TableEdit {
  number: number;
  kind: string;
  column: string;
  role: string;
}

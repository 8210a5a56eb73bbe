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

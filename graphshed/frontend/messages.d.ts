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

export interface Place {
  series: string;
  p: number | null;
}

export interface Coming {
  place: Place;
  answers: string;
}

export interface Scorecard {
  place: Place;
  html: string;
  offered: Array<string>;
  shown: string;
}

export interface Verdict {
  place: Place;
  sentence: string;
  scorecard: string;
}

export interface Chart {
  key: string;
  title: string;
  caption: string;
  figure: string;
}

export interface Answer {
  sentence: string | null;
  scorecard: string;
  charts: Array<Chart>;
}

export interface StopsWanted {
  name: string;
  number: number;
  near: number;
  isResting: boolean;
  isAhead: boolean;
  kept: Array<number>;
  answers: Array<number>;
}

export interface StopsSent {
  kept: Record<string, string>;
  answers: Record<string, Answer | null>;
  areAll: boolean;
}

export interface Drawn {
  place: Place;
  answers: string;
  number: number;
  stops: StopsSent | null;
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

export interface MatrixGroup {
  start: number;
  size: number;
  name: string;
  others: number;
  colour: string;
}

export interface MatrixBins {
  asked: Array<number>;
  step: number;
  top: number;
  left: number;
  size: number;
  isMirrored: boolean;
  places: string;
  sums: Array<string>;
  counts: Array<string>;
  dropped: string;
}

export interface Matrix {
  rows: string;
  groups: Array<MatrixGroup>;
  most: number;
  isDense: boolean;
  valueName: string;
  unit: number;
  least: number;
  middle: number;
  isSigned: boolean;
  bins: MatrixBins | null;
}

export interface ListedView {
  title: string;
  note: string;
  shows: string;
}

export interface ViewList {
  views: Array<ListedView>;
  choices: Array<Choice>;
  title: string;
  longest: Array<number>;
  said: string;
  canUndo: boolean;
  edit: number;
}

export interface ViewEdit {
  number: number;
  action: string;
  place: number;
  title: string;
  note: string;
  shows: string;
  address: string;
}

export interface Frame {
  sentence: string;
  scorecard: string;
  twin: Record<string, unknown> | null;
  plot: Record<string, unknown> | null;
  player: Record<string, unknown> | null;
}

export interface Stops {
  title: string;
  values: Array<string>;
  changes: Array<Array<unknown>>;
  start: number;
}

export interface Slide {
  title: string;
  note: string;
  about: string;
  frame: Frame;
  stops: Stops | null;
}

export interface Deck {
  title: string;
  slides: string;
  scripts: string;
  matrixModule: string;
  styles: Record<string, string>;
}

export interface SlideStops {
  place: number;
  stops: string;
}

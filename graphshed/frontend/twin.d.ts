/** What the matrix uses of the twin view, whose scripts in `static` have no types of their own. */

import type { Matrix } from "./messages.js";

export type Point = [number, number];

export interface Theme {
  text: string;
  ground: string;
}

export interface Side {
  role: number;
  title: string;
  caption: string;
  edges: Uint8Array;
  values: Float64Array;
}

export interface Scene {
  key: string;
  matrix: Matrix;
  directed: boolean;
  versus: boolean;
  total: { nodes: number };
  ink: Record<string, string>;
  nodes: { id: Int32Array; labels: string[]; names: string[] | null };
  edges: { ends: Int32Array };
  sides: Side[];
}

export interface Camera {
  x: number;
  y: number;
  zoom: number;
  cover(bounds: number[], extent: number[], margin: number): void;
  look(x: number, y: number, zoom: number): void;
  attach(
    target: HTMLElement,
    listeners: { onHover(at: Point | null): void; onClick(at: Point): void; onScroll(): void },
  ): void;
}

export interface Twin {
  scene: Scene;
  theme: Theme;
  look: Record<string, string>;
  shown: Array<{ root: HTMLElement; side: Side }>;
  /** By places in the scene's tables. */
  focus?: { nodes?: number[]; edge?: number };
  /** By the nodes' ids. */
  choose(selection: { nodes: number[] } | { edge: number[] }): void;
  tell(news: { cells: number[] }): void;
  showTip(parts: HTMLElement[] | undefined, over?: HTMLElement, at?: Point): void;
  showLegend(): void;
  hintAtZoom(): void;
}

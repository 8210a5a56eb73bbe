// The twin view's Matrix mode: two heat maps with one order, one camera and one selection.

import { element, svgElement } from "./element.js";
import { Axes } from "./matrix_axes.js";
import { paintCells, Scale, written } from "./matrix_colours.js";
import { decoded, gridOfBins, gridOfEdges } from "./matrix_grid.js";

/** @import { Grid } from "./matrix_grid.js" */
/** @import { Camera, Point, Theme, Twin } from "./twin.js" */

const FEWEST_ROWS = 6; // that zooming in leaves in sight
const NEAR_ROWS = 28; // in sight after a search, which is few enough for all to be named
const FIGURE_DENSITY = 5;

export class MatrixView {
  rows = new Int32Array();
  /** @type {Map<number, number>} Each row's node, as a place in the scene's table. */
  nodes = new Map();
  /** @type {Point | undefined} The first row and column of the cell under the pointer. */
  pointed;
  /** @type {Grid | undefined} */
  binned;
  /** @type {Scale | undefined} */
  scale;
  key = "";
  frame = 0;
  resting = 0;

  /**
   * @param {Twin} twin
   * @param {(onMove: () => void) => Camera} newCamera
   */
  constructor(twin, newCamera) {
    this.twin = twin;
    this.camera = newCamera(() => this.moved());
    this.maps = [0, 1].map(() => this.newMap());
    this.resizing = new ResizeObserver(() => this.moved());
    this.resizing.observe(this.maps[0].root);
  }

  newMap() {
    const canvas = element("canvas", { tabIndex: 0, role: "img" });
    const [over, marks] = [0, 1].map(() => svgElement("svg", { "aria-hidden": "true" }));
    const root = element("div", { className: "heat" }, canvas, over, marks);
    /** @type {(at: Point) => Point} */
    const cellAt = ([x, y]) => {
      const { row, column, span } = this.sight;
      /** @type {(first: number, at: number) => number} */
      const whole = (first, at) =>
        Math.min(Math.max(Math.floor(first + (span * at) / canvas.clientWidth), 0), this.n - 1);
      return [whole(row, y), whole(column, x)];
    };
    this.camera.attach(canvas, {
      onHover: (at) =>
        this.twin.showTip(this.point(at ? cellAt(at) : undefined), canvas, at ?? undefined),
      onClick: (at) => this.click(cellAt(at)),
      onScroll: () => this.twin.hintAtZoom(),
    });
    root.onclick = ({ target, offsetX, offsetY }) => {
      const down = offsetY - canvas.offsetTop;
      if (target === canvas) return;
      const isName = offsetX < canvas.offsetLeft && down >= 0 && down < canvas.clientHeight;
      const [row] = cellAt([0, down]);
      if (isName) this.click([row, row]);
      else this.twin.choose({ nodes: [] });
    };
    return { root, canvas, over, marks };
  }

  get n() {
    return this.twin.scene.total.nodes;
  }

  get isShown() {
    return this.maps[0].root.isConnected && this.n > 0;
  }

  get sight() {
    const { x, y, zoom } = this.camera;
    const span = this.n / zoom;
    return { row: -y * this.n - span / 2, column: x * this.n - span / 2, span };
  }

  /** The whole rows and columns that cover what is in sight, as drawing/focus.py has them. */
  get cells() {
    const { row, column, span } = this.sight;
    const count = Math.min(Math.ceil(span) + 1, this.n);
    const firsts = [row, column].map((each) =>
      Math.max(Math.min(Math.floor(each), this.n - count), 0),
    );
    return [...firsts, count];
  }

  /** Takes the twin view's scene, and a place in each of its panes. */
  show() {
    const { scene, shown } = this.twin;
    this.rows = new Int32Array(decoded(scene.matrix.rows));
    this.nodes = new Map(Array.from(this.rows, (row, node) => [row, node]));
    this.binned = scene.matrix.bins ? gridOfBins(scene.matrix.bins) : undefined;
    for (const [k, { root, canvas }] of this.maps.entries()) {
      if (!shown[k]) root.remove();
      else if (!root.isConnected) shown[k].root.append(root);
      canvas.ariaLabel = `${shown[k]?.side.title} as a matrix: ${shown[k]?.side.caption}. Arrow keys pan, plus and minus zoom, 0 fits.`;
    }
    if (this.key !== scene.key) this.camera.cover([0, -1, 1, 0], [1], 0);
    this.key = scene.key;
    this.draw();
    this.askForCells();
  }

  hide() {
    for (const { root } of this.maps) root.remove();
  }

  /** The camera is kept within the matrix. */
  moved() {
    const { camera } = this;
    camera.zoom = Math.max(Math.min(camera.zoom, this.n / FEWEST_ROWS), 1);
    const half = 0.5 / camera.zoom;
    camera.x = Math.min(Math.max(camera.x, half), 1 - half);
    camera.y = -Math.min(Math.max(-camera.y, half), 1 - half);
    if (!this.isShown) return;
    this.twin.showTip(this.point(undefined));
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      this.draw();
      this.twin.showLegend();
    });
    clearTimeout(this.resting);
    this.resting = setTimeout(() => this.askForCells(), 160);
  }

  askForCells() {
    const { bins, most } = (this.isShown && this.twin.scene.matrix) || {};
    if (!bins || (this.n <= Number(most) && bins.asked[2] === this.n)) return;
    if (String(bins.asked) !== String(this.cells)) this.twin.tell({ cells: this.cells });
  }

  /** @param {number[]} nodes */
  goTo(nodes) {
    const rows = Int32Array.from(nodes, (node) => this.rows[node]).sort();
    const [first, end] = [rows[0], rows[rows.length - 1] + 1];
    const middle = (first + end) / 2 / this.n;
    this.camera.look(middle, -middle, this.n / Math.max(1.2 * (end - first), NEAR_ROWS));
  }

  /** @param {number} row */
  nameOf = (row) => {
    const { names, labels } = this.twin.scene.nodes;
    return (names ?? labels)[this.nodes.get(row) ?? -1] ?? "";
  };

  /** @type {(k: number, theme: Theme) => Axes} */
  axes(k, theme) {
    return new Axes(this.maps[k].root, this.sight, theme, this.nameOf);
  }

  /** @type {(k: number, canvas: HTMLCanvasElement, scale: Scale, density: number) => void} */
  paint(k, canvas, scale, density) {
    const { shown, look, theme } = this.twin;
    canvas.width = canvas.height = Math.round(this.axes(k, theme).size * density);
    const how = {
      side: shown[k].side.role,
      sight: this.sight,
      marksLosses: !look.dropped,
      density,
    };
    paintCells(canvas, scale, how);
  }

  draw() {
    if (!this.isShown) return;
    const { scene, theme, shown } = this.twin;
    this.scale = new Scale(scene, this.binned ?? gridOfEdges(scene, this.rows, this.cells), theme);
    for (const k of shown.keys()) {
      const [{ canvas, over }, axes] = [this.maps[k], this.axes(k, theme)];
      canvas.style.cssText = `left: ${axes.x}px; top: ${axes.y}px; width: ${axes.size}px; height: ${axes.size}px`;
      canvas.dataset.cells = this.cells.join(" ");
      this.paint(k, canvas, this.scale, devicePixelRatio);
      over.replaceChildren(...axes.frame(scene.matrix.groups), ...axes.colourBar(this.scale));
    }
    this.mark();
  }

  /** Names, the selection and the pointer's cell, which change more often than the cells do. */
  mark() {
    if (!this.isShown) return;
    const { scene, theme, shown, focus } = this.twin;
    const ends =
      focus?.edge === undefined ? [] : scene.edges.ends.slice(2 * focus.edge, 2 * focus.edge + 2);
    const chosen = Array.from(focus?.nodes ?? ends, (node) => this.rows[node]);
    const step = this.scale?.grid.step ?? 1;
    /** @type {(rows: number[], columns: number[]) => Array<["row" | "column", number]>} */
    const lines = (rows, columns) => [
      ...rows.map((each) => /** @type {["row", number]} */ (["row", each])),
      ...columns.map((each) => /** @type {["column", number]} */ (["column", each])),
    ];
    /** @param {number[]} pair */
    const crossing = (pair) => lines(pair.slice(0, 1), pair.slice(1));
    const selected = ends.length
      ? crossing(chosen)
      : lines(chosen, chosen.length > 1 ? [] : chosen);
    for (const k of shown.keys()) {
      const axes = this.axes(k, theme);
      this.maps[k].marks.replaceChildren(
        axes.outlines(selected, 1, chosen.length > 2 ? 0.4 : 0.9),
        axes.outlines(crossing(this.pointed ?? []), step, 0.4),
        ...axes.names(scene.matrix.groups, chosen),
      );
    }
  }

  /**
   * Marks the cell on both sides, and says what it holds.
   * @param {Point | undefined} cell
   */
  point(cell) {
    const { scale } = this;
    const place = cell && scale ? scale.grid.placeOf(...cell) : -1;
    const step = scale?.grid.step ?? 1;
    this.pointed = cell && [cell[0] - (cell[0] % step), cell[1] - (cell[1] % step)];
    this.mark();
    if (!scale || !this.pointed || place < 0) return undefined;
    const { directed, matrix } = this.twin.scene;
    const names = this.pointed.map((row) => {
      const group = matrix.groups.find(({ start, size }) => row >= start && row < start + size);
      const [name, count] = [this.nameOf(row), Math.min(step, this.n - row)];
      if (count === 1) return name;
      if (name) return `${name} and ${written(count - 1)} more`;
      return `${written(count)} nodes${group && !group.others ? ` of ${group.name}` : ""}`;
    });
    const isNode = step === 1 && this.pointed[0] === this.pointed[1];
    const title = element("strong", {}, isNode ? names[0] : names.join(directed ? " → " : " – "));
    const lines = isNode ? [] : this.contents(scale, place, this.pointed[0] === this.pointed[1]);
    return [title, ...lines.map((line) => element("p", {}, line))];
  }

  /** @type {(scale: Scale, place: number, isOnDiagonal: boolean) => string[]} */
  contents(scale, place, isOnDiagonal) {
    const { sides, matrix, directed, versus } = this.twin.scene;
    const { counts, step, dropped } = scale.grid;
    const noun = directed ? "arc" : "edge";
    if (!counts[0][place] && !counts[1][place]) return [`no ${noun}`];
    const listings = isOnDiagonal && !directed ? 2 : 1; // each edge is on both sides of it
    return sides.map(({ title }, side) => {
      const count = counts[side][place] / listings;
      if (!count) return `${title}: ${dropped[place] && !versus ? "dropped" : `no ${noun}`}`;
      const value = scale.valueAt(side, place) * matrix.unit;
      const name = `${step === 1 ? "" : scale.isMean ? "mean " : "total "}${matrix.valueName}`;
      const amount = matrix.valueName && `${name} ${written(value)}`;
      const number = `${written(count)} ${noun}${count > 1 ? "s" : ""}`;
      return `${title}: ${[(step > 1 || !amount) && number, amount].filter(Boolean).join(", ")}`;
    });
  }

  /**
   * A cell of many rows opens up. One on the diagonal selects its node, and another its edge.
   * @param {Point} cell
   */
  click(cell) {
    const { twin, camera, scale } = this;
    if (!scale) return;
    const { step, counts } = scale.grid;
    const ids = cell.map((row) => twin.scene.nodes.id[this.nodes.get(row) ?? -1]);
    const [down, across] = cell.map((each) => (each + 0.5) / this.n);
    if (step > 1 || ids.some((id) => id === undefined)) camera.look(across, -down, 4 * camera.zoom);
    else if (ids[0] === ids[1]) twin.choose({ nodes: [ids[0]] });
    else if (counts.some((each) => each[scale.grid.placeOf(...cell)])) twin.choose({ edge: ids });
    else twin.choose({ nodes: [] });
  }

  /**
   * Entries as static/legend.js makes them.
   * @param {Theme} theme
   */
  legend(theme) {
    if (!this.scale) return [];
    const { scene, look } = this.twin;
    const scale = new Scale(scene, this.scale.grid, theme);
    const { step, counts, dropped } = scale.grid;
    /** @type {(text: string, fill: string, ring?: string) => unknown[]} */
    const swatch = (text, fill, ring) => [
      text,
      [],
      [{ shape: "square", fill, ring, shapes: [[7, 7, 6]] }],
    ];
    const isResult = scene.sides.length > 1 && !scene.versus;
    const hasLost = isResult && !look.dropped && dropped.some((each, i) => each && !counts[1][i]);
    const hasNew = isResult && counts[1].some((each, i) => each && counts[0][i] === dropped[i]);
    const colour = `rgb(${scale.colourOf(scale.valueOnBar(0.8))})`;
    return [
      swatch(scale.title || (scene.directed ? "arc" : "edge"), colour),
      scene.matrix.isSigned && swatch("negative", `rgb(${scale.colourOf(scale.valueOnBar(0.2))})`),
      hasLost && swatch(step > 1 ? "all dropped" : "dropped", scale.dropped, scale.cross),
      hasNew && swatch("new", scene.ink.added),
      scene.directed && ["from row to column"],
      step > 1 && [`a cell is ${written(step)} × ${written(step)} nodes`],
    ].filter(Boolean);
  }

  /**
   * A pane for a saved figure. Its words are text, and its cells a fine picture.
   * @param {number} k
   * @param {Theme} theme
   */
  figure(k, theme) {
    if (!this.scale) return [];
    const { scene } = this.twin;
    const [canvas, axes] = [element("canvas"), this.axes(k, theme)];
    const scale = new Scale(scene, this.scale.grid, theme);
    this.paint(k, canvas, scale, FIGURE_DENSITY);
    const { x, y, size } = axes;
    return [
      svgElement("image", { href: canvas.toDataURL(), x, y, width: size, height: size }),
      ...axes.frame(scene.matrix.groups),
      ...axes.colourBar(scale),
      ...axes.names(scene.matrix.groups, []),
    ];
  }

  close() {
    this.resizing.disconnect();
    this.hide();
  }
}

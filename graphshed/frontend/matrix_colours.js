// The colour scale that both sides of a matrix share, and the painting of their cells.

/** @import { Grid, Sight } from "./matrix_grid.js" */
/** @import { Scene, Theme } from "./twin.js" */

// From weak to strong. The weakest is still a clear tint, so that no kept edge is lost to sight.
const RAMPS = {
  light: {
    positive: ["#cfe4f5", "#7db6e0", "#3d8fd1", "#1c5ca3", "#0a2a5c"],
    negative: ["#fbddd2", "#ee9c84", "#d95f4b", "#ad2a2a", "#650a1c"],
    dropped: ["#eeeeec", "#f8c4a4"],
  },
  dark: {
    positive: ["#1d3a5c", "#245f9c", "#3d8fd1", "#6dbaf0", "#aee4ff"],
    negative: ["#52272c", "#933832", "#d95f4b", "#f58a66", "#ffb48a"],
    dropped: ["#24262b", "#6b3c22"],
  },
};
const SHADES = 64;
const SPARSE_FLOOR = 0.3; // of the ramp. A lone cell needs more contrast than one in a field
const CROSSED = 9; // pixels, from which a dropped cell has room for a cross

/** @param {string} colour As #rgb or #rrggbb. */
function channels(colour) {
  const digits = colour.length === 4 ? colour.replace(/\w/g, "$&$&") : colour;
  return [1, 3, 5].map((at) => Number.parseInt(digits.slice(at, at + 2), 16));
}

/** @type {(stops: string[], floor: number) => number[][]} */
function shades(stops, floor) {
  return Array.from({ length: SHADES }, (_, i) => {
    const at = (floor + ((1 - floor) * i) / (SHADES - 1)) * (stops.length - 1);
    const first = Math.min(Math.floor(at), stops.length - 2);
    const [from, to] = [channels(stops[first]), channels(stops[first + 1])];
    return from.map((each, k) => Math.round(each + (at - first) * (to[k] - each)));
  });
}

/** @param {number} value */
export function written(value) {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return value.toExponential(2);
  return value.toLocaleString("en", { maximumSignificantDigits: size >= 1000 ? 6 : 3 });
}

export class Scale {
  /**
   * @param {Scene} scene
   * @param {Grid} grid
   * @param {Theme} theme
   */
  constructor(scene, grid, theme) {
    const { matrix } = scene;
    this.scene = scene;
    this.grid = grid;
    this.isMean = matrix.isDense && grid.step > 1 && matrix.valueName !== "";
    const [low, middle, high] = grid.step > 1 ? this.range() : [matrix.least, matrix.middle, 1];
    this.high = high;
    this.isFlat = !matrix.isSigned && low >= high;
    this.isLog = !matrix.isSigned && high > 8 * middle;
    this.low = matrix.isSigned ? -high : this.isLog ? Math.max(low, high / 1e6) : low;
    const ramps = RAMPS[channels(theme.ground)[1] < 128 ? "dark" : "light"];
    const floor = matrix.isDense ? 0 : SPARSE_FLOOR;
    this.positive = shades(ramps.positive, floor);
    this.negative = shades(ramps.negative, floor);
    // Beside reds, or over a whole field, a warm tint would be taken for a value.
    this.isGrey = matrix.isSigned || (matrix.isDense && !this.isFlat);
    this.dropped = ramps.dropped[this.isGrey ? 0 : 1];
    this.cross = this.isGrey ? scene.ink.neutral : scene.ink.dropped;
  }

  /** What the colours measure, or nothing if all are one. */
  get title() {
    const name = this.scene.matrix.valueName;
    if (this.isFlat) return "";
    const total = name ? `${this.isMean ? "mean" : "total"} ${name}` : "edges in a cell";
    return `${this.grid.step > 1 ? total : name}${this.isLog ? ", log scale" : ""}`;
  }

  /**
   * In units. A mean is over all the cell's pairs, so that it fades as their edges are dropped.
   * @param {number} side
   * @param {number} place
   */
  valueAt(side, place) {
    const { sums, step, size, top, left } = this.grid;
    const [down, across] = [top + Math.floor(place / size), left + (place % size)];
    const listings = down === across && !this.scene.directed ? 2 : 1; // on both sides of the diagonal
    if (!this.isMean) return sums[side][place] / listings;
    /** @param {number} cell */
    const rows = (cell) => Math.min(step, this.scene.total.nodes - cell * step);
    return sums[side][place] / (rows(down) * (rows(across) - Number(down === across)) || 1);
  }

  /** The least, middle and greatest size in the cells. */
  range() {
    const sizes = [];
    for (const [side, counts] of this.grid.counts.entries()) {
      for (let place = 0; place < counts.length; place++) {
        const size = counts[place] && Math.abs(this.valueAt(side, place));
        if (size) sizes.push(size);
      }
    }
    const sorted = Float32Array.from(sizes.length ? sizes : [1]).sort();
    return [sorted[0], sorted[sorted.length >> 1], sorted[sorted.length - 1]];
  }

  /** @param {number} share Of the way up the colour bar. */
  valueOnBar(share) {
    const { low, high } = this;
    return this.isLog ? low * (high / low) ** share : low + share * (high - low);
  }

  /** @param {number} value */
  colourOf(value) {
    const { low, high } = this;
    let share = (value - low) / (high - low);
    if (this.scene.matrix.isSigned) share = Math.abs(value) / high;
    else if (this.isFlat) share = 0.6;
    else if (this.isLog) share = Math.log(value / low) / Math.log(high / low);
    const shade = Math.round(Math.min(Math.max(share || 0, 0), 1) * (SHADES - 1));
    return (value < 0 ? this.negative : this.positive)[shade];
  }
}

/**
 * Fills a square canvas with one side's cells.
 * @param {HTMLCanvasElement} canvas
 * @param {Scale} scale
 * @param {{ side: number, sight: Sight, marksLosses: boolean, density: number }} how
 *   `density` is the canvas's pixels to one of the page's.
 */
export function paintCells(canvas, scale, { side, sight, marksLosses, density }) {
  const { grid, scene } = scale;
  const { size, step, counts, dropped } = grid;
  const image = new ImageData(size, size);
  const lost = [];
  const [pale, added] = [channels(scale.dropped), channels(scene.ink.added)];
  const isResult = side === 1 && !scene.versus;
  for (let place = 0; place < size * size; place++) {
    let colour = pale;
    if (counts[side][place]) {
      const isNew = isResult && counts[0][place] === dropped[place];
      colour = isNew ? added : scale.colourOf(scale.valueAt(side, place));
    } else if (isResult && marksLosses && dropped[place]) lost.push(place);
    else continue;
    image.data.set(colour, 4 * place);
    image.data[4 * place + 3] = 255;
  }
  const cells = new OffscreenCanvas(size, size);
  cells.getContext("2d")?.putImageData(image, 0, 0);
  const pen = canvas.getContext("2d");
  if (!pen) return;
  const cell = (canvas.width / sight.span) * step;
  const [x, y] = [(grid.left - sight.column / step) * cell, (grid.top - sight.row / step) * cell];
  pen.clearRect(0, 0, canvas.width, canvas.height);
  pen.imageSmoothingEnabled = cell < 1;
  pen.drawImage(cells, x, y, size * cell, size * cell);
  if (cell < CROSSED * density) return;
  const arm = Math.min(0.2 * cell, 5 * density);
  pen.strokeStyle = `${scale.cross}${scale.isGrey ? "70" : ""}`;
  pen.lineWidth = 0.8 * density;
  for (const place of lost) {
    const across = x + ((place % size) + 0.5) * cell;
    const down = y + (Math.floor(place / size) + 0.5) * cell;
    pen.beginPath();
    for (const slope of [arm, -arm]) {
      pen.moveTo(across - arm, down - slope);
      pen.lineTo(across + arm, down + slope);
    }
    pen.stroke();
  }
}

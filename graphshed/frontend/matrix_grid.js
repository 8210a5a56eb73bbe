// The cells of a matrix that are in sight, from a scene's edges or from the server's bins.

/** @import { MatrixBins } from "./messages.js" */
/** @import { Scene } from "./twin.js" */
/** @typedef {{ row: number, column: number, span: number }} Sight In rows, not always whole. */

const SHOWN = 16; // as in static/scene.js

/** @param {string} text */
export function decoded(text) {
  const raw = atob(text);
  const bytes = new Uint8Array(raw.length);
  for (let i = 0; i < raw.length; i++) bytes[i] = raw.charCodeAt(i);
  return bytes.buffer;
}

/** A square of cells, each of `step` rows and columns. Sums and counts are by side. */
export class Grid {
  /** @param {{ step: number, top: number, left: number, size: number }} shape */
  constructor({ step, top, left, size }) {
    this.step = step;
    this.top = top;
    this.left = left;
    this.size = size;
    this.sums = [0, 1].map(() => new Float32Array(size * size));
    this.counts = [0, 1].map(() => new Uint32Array(size * size));
    this.dropped = new Uint32Array(size * size);
  }

  /**
   * The cell that holds a whole row and column, or -1.
   * @param {number} row
   * @param {number} column
   */
  placeOf(row, column) {
    const down = Math.floor(row / this.step) - this.top;
    const across = Math.floor(column / this.step) - this.left;
    const isInside = Math.min(down, across) >= 0 && Math.max(down, across) < this.size;
    return isInside ? down * this.size + across : -1;
  }
}

/** @param {MatrixBins} bins */
export function gridOfBins(bins) {
  const grid = new Grid(bins);
  const places = new Uint32Array(decoded(bins.places));
  /** @param {string} text */
  const counted = (text) => new (bins.step === 1 ? Uint8Array : Uint32Array)(decoded(text));
  /** @type {(from: ArrayLike<number>, to: Float32Array | Uint32Array) => void} */
  const spread = (from, to) => {
    for (let i = 0; i < places.length; i++) {
      const across = places[i] % grid.size;
      to[places[i]] = from[i];
      if (bins.isMirrored) to[across * grid.size + (places[i] - across) / grid.size] = from[i];
    }
  };
  for (const side of bins.sums.keys()) {
    spread(new Float32Array(decoded(bins.sums[side])), grid.sums[side]);
    spread(counted(bins.counts[side]), grid.counts[side]);
  }
  spread(counted(bins.dropped), grid.dropped);
  return grid;
}

/**
 * drawing/matrix.py bins in the same way.
 * @param {Scene} scene
 * @param {Int32Array} rows
 * @param {number[]} cells The first row, the first column, and how many of each.
 */
export function gridOfEdges(
  { matrix, sides, edges: { ends }, directed },
  rows,
  [row, column, span],
) {
  const step = Math.ceil(span / matrix.most);
  const [top, left] = [Math.floor(row / step), Math.floor(column / step)];
  const grid = new Grid({ step, top, left, size: Math.ceil(span / step) + 1 });
  for (let slot = 0; slot < ends.length; slot += directed ? 2 : 1) {
    const place = grid.placeOf(rows[ends[slot]], rows[ends[slot ^ 1]]);
    if (place < 0) continue;
    const e = slot >> 1;
    for (let k = 0; k < sides.length; k++) {
      if (!(sides[k].edges[e] & SHOWN)) continue;
      grid.counts[k][place]++;
      grid.sums[k][place] += matrix.valueName ? (sides[k].values[e] || 0) / matrix.unit : 1;
    }
    if (sides[0].edges[e] & ~sides[sides.length - 1].edges[e] & SHOWN) grid.dropped[place]++;
  }
  return grid;
}

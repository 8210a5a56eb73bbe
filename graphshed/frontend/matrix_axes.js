// What is drawn around and over a matrix's cells: names, groups, the colour bar and the selection.

import { svgElement } from "./element.js";
import { written } from "./matrix_colours.js";

/** @import { Scale } from "./matrix_colours.js" */
/** @import { Sight } from "./matrix_grid.js" */
/** @import { MatrixGroup } from "./messages.js" */
/** @import { Theme } from "./twin.js" */

const NAMED = 7; // pixels, from which a row has room for its name
const BAR = { beside: 66, below: 30 }; // pixels for the colour bar and its numbers
const [ABOVE, MARGINS] = [64, 26];

export class Axes {
  /**
   * @param {{ clientWidth: number, clientHeight: number }} room
   * @param {Sight} sight
   * @param {Theme} theme
   * @param {(row: number) => string} nameOf
   */
  constructor({ clientWidth: width, clientHeight: height }, sight, theme, nameOf) {
    this.sight = sight;
    this.theme = theme;
    this.nameOf = nameOf;
    const least = Math.min(0.22 * width, 104);
    this.hasBarBelow = width - least - BAR.beside < height - MARGINS - BAR.below;
    const right = this.hasBarBelow ? 14 : BAR.beside;
    const high = height - MARGINS - (this.hasBarBelow ? BAR.below : 0);
    const most = Math.min(width - least - right, high);
    // Room for the columns' names opens gradually, so that zooming makes no jump.
    const above = ABOVE * Math.min(Math.max((most / sight.span - 10) / 3, 0), 1);
    this.size = Math.max(Math.floor(Math.min(most, high - above)), 1);
    this.hasColumnNames = above === ABOVE && this.size / sight.span >= NAMED;
    const middle = (width - this.size) / 2 + 24;
    this.x = Math.round(Math.max(least, Math.min(middle, width - right - this.size)));
    this.y = Math.round((high - this.size + above + MARGINS) / 2 + 2);
    this.cell = this.size / sight.span;
  }

  /**
   * Where some rows or columns lie, cut to the square: the first pixel, and how many.
   * @param {"row" | "column"} axis
   * @param {number} first
   * @param {number} count
   */
  stretch(axis, first, count) {
    const [from, to] = [first, first + count].map((each) =>
      Math.min(Math.max((each - this.sight[axis]) * this.cell, 0), this.size),
    );
    return [from + (axis === "row" ? this.y : this.x), to - from];
  }

  /**
   * @param {string} words
   * @param {number} room In pixels.
   * @param {Record<string, string | number>} attributes
   */
  text(words, room, attributes) {
    const size = Number(attributes["font-size"] ?? 11);
    const fits = Math.floor(room / (size * (words === words.toUpperCase() ? 0.68 : 0.55)));
    const letters = [...words.replace(/\p{Cc}/gu, " ")];
    const cut = letters.length > fits ? [...letters.slice(0, Math.max(fits - 1, 1)), "…"] : letters;
    const usual = { fill: this.theme.text, "font-size": size, "dominant-baseline": "central" };
    return svgElement("text", { ...usual, ...attributes }, cut.join(""));
  }

  /** @param {MatrixGroup[]} groups */
  frame(groups) {
    const { x, y, size } = this;
    const line = { fill: "none", stroke: this.theme.text };
    const parts = [svgElement("rect", { x, y, width: size, height: size, ...line, opacity: 0.25 })];
    for (const { start, size: count, colour: fill } of groups) {
      const [top, height] = this.stretch("row", start, count);
      const [left, width] = this.stretch("column", start, count);
      if (height > 1.5)
        parts.push(svgElement("rect", { x: x - 7, y: top, width: 5, height: height - 1, fill }));
      if (width > 1.5)
        parts.push(svgElement("rect", { x: left, y: y - 7, width: width - 1, height: 5, fill }));
      if (count > 1 && Math.min(width, height) > 4) {
        parts.push(svgElement("rect", { x: left, y: top, width, height, ...line, opacity: 0.3 }));
      }
    }
    return parts;
  }

  /**
   * Every row's name if there is room. Otherwise the marked rows', and then the groups' or a few.
   * @param {MatrixGroup[]} groups
   * @param {number[]} marked
   */
  names(groups, marked) {
    const { x, y, cell, sight } = this;
    const isRoomy = cell >= NAMED;
    const size = isRoomy ? Math.min(cell + 0.5, 12) : 11;
    /** @type {(axis: "row" | "column", every: number) => number[]} */
    const inSight = (axis, every) => {
      const first = Math.ceil((sight[axis] - 0.5) / every);
      const count = Math.ceil((sight[axis] + sight.span - 0.5) / every) - first;
      return Array.from({ length: count }, (_, i) => (first + i) * every);
    };
    /** @param {number} row */
    const style = (row) => ({ "font-size": size, "font-weight": marked.includes(row) ? 700 : 400 });
    /** @param {number} start */
    const single = (start) => ({ start, size: 1, name: this.nameOf(start), others: 0 });
    const rest =
      !isRoomy && groups.length
        ? groups
        : inSight("row", isRoomy ? 1 : Math.ceil(20 / cell)).map(single);
    const taken = /** @type {number[]} */ ([]);
    const parts = [];
    for (const { start, size: count, name, others } of [
      ...marked.slice(0, 8).map(single),
      ...rest,
    ]) {
      const [top, height] = this.stretch("row", start, count);
      const middle = top + height / 2;
      const gap = isRoomy ? cell / 2 : 12;
      if (
        height < Math.min(cell / 2, 5) ||
        (groups.length && !isRoomy && height < 5 && !marked.includes(start))
      )
        continue;
      if (taken.some((each) => Math.abs(each - middle) < gap)) continue;
      taken.push(middle);
      // A community goes by its hub's name, unless that is a bare number.
      const words = others && !/\p{L}/u.test(name) ? `${written(count)} nodes` : name;
      const tally = others && words === name ? ` +${written(others)}` : "";
      const more = 6 * (words + tally).length < x - 16 ? tally : "";
      const placing = {
        x: x - 11,
        y: middle,
        "text-anchor": "end",
        ...style(count > 1 ? -1 : start),
      };
      parts.push(this.text(words, x - 14, placing));
      parts.at(-1)?.append(svgElement("tspan", { "fill-opacity": 0.7 }, more));
    }
    for (const column of this.hasColumnNames ? inSight("column", 1) : []) {
      const transform = `translate(${x + (column + 0.5 - sight.column) * cell} ${y - 11}) rotate(-60)`;
      parts.push(
        this.text(this.nameOf(column), Math.min((y - 14) / 0.87, 130), {
          transform,
          ...style(column),
        }),
      );
    }
    return parts;
  }

  /** @param {Scale} scale */
  colourBar(scale) {
    if (scale.isFlat) return [];
    const [length, slices] = [Math.min(this.size, 160), 40];
    const [right, bottom, slice] = [this.x + this.size, this.y + this.size, length / slices];
    const parts = Array.from({ length: slices }, (_, i) => {
      const fill = `rgb(${scale.colourOf(scale.valueOnBar((i + 0.5) / slices))})`;
      const box = this.hasBarBelow
        ? { x: right - length + i * slice, y: bottom + 8, width: slice, height: 9 }
        : { x: right + 10, y: bottom - (i + 1) * slice, width: 9, height: slice };
      return svgElement("rect", { ...box, fill, "shape-rendering": "crispEdges" });
    });
    for (const [i, anchor] of ["start", "middle", "end"].entries()) {
      const value = scale.valueOnBar(i / 2) * scale.scene.matrix.unit;
      const isPlain = !value || (Math.abs(value) >= 0.001 && Math.abs(value) < 1e15);
      const notation = isPlain ? "compact" : "scientific";
      const words = value.toLocaleString("en", { notation, maximumSignificantDigits: 2 });
      const placing = {
        x: right + 23,
        y: bottom - 4 - (i / 2) * (length - 8),
        "text-anchor": "start",
      };
      const below = { x: right - length * (1 - i / 2), y: bottom + 26, "text-anchor": anchor };
      parts.push(
        this.text(words, 60, { ...(this.hasBarBelow ? below : placing), "font-size": 10.5 }),
      );
    }
    return parts;
  }

  /**
   * Outlines of whole rows and columns.
   * @param {Array<["row" | "column", number]>} lines
   * @param {number} count How many rows wide each is.
   * @param {number} opacity
   */
  outlines(lines, count, opacity) {
    const { x, y, size } = this;
    const d = lines.map(([axis, first]) => {
      const [from, length] = this.stretch(axis, first, count);
      const [start, wide] = [from - 0.5, length + 1];
      if (!length) return "";
      return axis === "row"
        ? `M${x} ${start}h${size}v${wide}H${x}Z`
        : `M${start} ${y}v${size}h${wide}V${y}Z`;
    });
    return svgElement("path", { d: d.join(""), fill: "none", stroke: this.theme.text, opacity });
  }
}

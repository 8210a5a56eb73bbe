// The middle of a slide: the twin view and its scorecard, a plot, or the player.

/** @import { Deck, Frame } from "./messages.js" */

/**
 * A view from the older scripts in `static`, which have no types of their own.
 * @typedef {object} Part
 * @property {HTMLElement} root
 * @property {{ type: number }} camera
 * @property {(data: object, host: object) => unknown} update
 * @property {() => void} close
 */

/**
 * @typedef {object} Scripts
 * @property {new (parent: ShadowRoot) => Part} TwinView
 * @property {new (parent: ShadowRoot) => Part & { page(by: number): void }} Player
 * @property {(place: HTMLElement, figure: object) => Promise<unknown>} drawPlot
 * @property {(name: string) => Promise<void>} library
 */

import { element } from "./element.js";

/** How much larger than on a page type is drawn, to be read from the back of a room. */
function enlargement() {
  return Math.min(Math.max(innerWidth / 900, 1), 2);
}

export class Stage {
  root = element("div", { className: "middle" });
  /** @type {Part | undefined} */
  twin;
  /** @type {InstanceType<Scripts["Player"]> | undefined} */
  player;
  /** @type {Frame | undefined} */
  frame;
  scorecard = element("div", { className: "scorecard", role: "list" });
  plot = element("div", { className: "plot", role: "figure" });
  resizing = new ResizeObserver(() => this.drawPlot());

  /**
   * @param {Scripts} scripts
   * @param {Deck} data
   */
  constructor(scripts, data) {
    this.scripts = scripts;
    this.data = data;
    this.resizing.observe(this.root);
  }

  clear() {
    this.twin?.close();
    this.player?.close();
    this.twin = this.player = this.frame = undefined;
    this.root.replaceChildren();
  }

  /**
   * Each keeps its styles to itself, as on a page.
   * @template {Part} Made
   * @param {new (parent: ShadowRoot) => Made} Kind
   * @param {string} styles
   */
  made(Kind, styles) {
    const shadow = this.root.appendChild(element("div")).attachShadow({ mode: "open" });
    shadow.append(element("style", {}, styles));
    const part = new Kind(shadow);
    part.root.classList.add("presenting", "slide");
    part.camera.type = enlargement();
    return part;
  }

  /** @param {Frame} frame another of the same slide, or the first since `clear` */
  show(frame) {
    const [{ scripts, data }, isFirst] = [this, !this.frame];
    this.frame = frame;
    this.scorecard.innerHTML = frame.scorecard;
    if (isFirst && frame.scorecard) this.root.append(this.scorecard);
    if (isFirst && frame.plot) this.root.append(this.plot);
    if (frame.twin) {
      this.twin ??= this.made(scripts.TwinView, data.styles.twin);
      this.twin.update({ ...frame.twin, matrixModule: data.matrixModule }, {});
    } else if (frame.player) {
      this.player ??= this.made(scripts.Player, data.styles.player);
      this.player.update(frame.player, {});
    }
    this.drawPlot();
  }

  async drawPlot() {
    if (!this.frame?.plot) return;
    await this.scripts.library("Plotly");
    if (!this.frame?.plot) return;
    const { data, layout, config } = /** @type {Record<string, object>} */ (this.frame.plot);
    const [scale, { clientWidth, clientHeight }] = [enlargement(), this.root];
    const size = {
      width: Math.min(clientWidth, 2.4 * clientHeight) / scale,
      height: clientHeight / scale,
    };
    this.plot.ariaLabel = this.frame.sentence;
    this.plot.style.transform = `translateX(-50%) scale(${scale})`;
    await this.scripts.drawPlot(this.plot, {
      data,
      layout: { ...layout, ...size },
      config: { ...config, responsive: false },
    });
  }
}

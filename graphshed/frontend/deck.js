// Steps through slides, in the app and in a handout alike. teaching/slides.py makes them.

/** @import { Deck, Frame, Slide, Stops } from "./messages.js" */
/** @import { Scripts } from "./stage.js" */

import { button, element } from "./element.js";
import { Stage } from "./stage.js";

/** @type {Record<string, number>} */
const PAGES = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };
/** @type {Record<string, number>} */
const STEPS = { ArrowUp: 1, ArrowDown: -1 };

/**
 * @param {string} text JSON, deflated by gzip, in base 64
 * @returns {Promise<unknown>}
 */
export function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

/**
 * @param {HTMLElement} parent
 * @param {Deck} data
 * @param {() => void} [close] given where there is a page to go back to
 */
export async function openDeck(parent, data, close) {
  const [scripts, slides] = await Promise.all([import(data.scripts), unpacked(data.slides)]);
  return new DeckView(parent, data, /** @type {Slide[]} */ (slides), scripts, close);
}

/**
 * @param {Deck} data
 * @param {string} plotly its script, packed
 */
export async function openHandout(data, plotly) {
  await openDeck(document.body, data);
  document.head.append(element("script", { text: String(await unpacked(plotly)) }));
}

export function toggleFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen?.().catch(() => {});
}

/**
 * @param {Frame} frame
 * @param {Stops["changes"][number]} changes
 */
function changed(frame, changes) {
  const copy = structuredClone(frame);
  for (const [path, value] of /** @type {[string[], unknown][]} */ (changes)) {
    const holder = path.slice(0, -1).reduce((part, name) => Reflect.get(part, name), copy);
    Reflect.set(holder, path[path.length - 1], value);
  }
  return copy;
}

export class DeckView {
  place = 0;
  title = element("h1");
  count = element("span", { className: "count", role: "status" });
  about = element("p", { className: "about" });
  sentence = element("p", { className: "said" });
  note = element("p", { className: "remark" });
  back = button("◀", () => this.go(this.place - 1), "The view before (left arrow)");
  next = button("▶", () => this.go(this.place + 1), "The next view (right arrow)");
  slider = element("input", { type: "range", min: "0", oninput: () => this.draw() });
  sliderName = element("span");
  sliderValue = element("strong");
  control = element("label", {}, this.sliderName, this.slider, this.sliderValue);

  /**
   * @param {HTMLElement} parent
   * @param {Deck} data
   * @param {Slide[]} slides
   * @param {Scripts} scripts
   * @param {() => void} [close]
   */
  constructor(parent, data, slides, scripts, close) {
    this.slides = slides;
    this.stage = new Stage(scripts, data);
    const last = close ? button("Close", close) : button("Full screen", toggleFullScreen);
    this.root = element(
      "section",
      { className: "deck", tabIndex: -1, ariaLabel: data.title },
      element("style", {}, data.styles.deck),
      element("header", {}, this.title, element("nav", {}, this.back, this.count, this.next, last)),
      this.sentence,
      this.stage.root,
      this.note,
      element("footer", {}, this.about, this.control),
    );
    this.root.addEventListener("keydown", this.onKey, true);
    // The picture and the player on the page behind listen for keys too.
    this.root.addEventListener("keydown", (event) => event.stopPropagation());
    parent.append(this.root);
    this.go(0);
    if (slides.some(({ frame }) => frame.plot)) scripts.library("Plotly");
  }

  /** @param {KeyboardEvent} event */
  onKey = (event) => {
    const [target] = event.composedPath();
    const isOnSlider = target instanceof HTMLInputElement && /^(Arrow|Home|End)/.test(event.key);
    if (event.ctrlKey || event.metaKey || event.altKey || isOnSlider) return;
    if (event.key in PAGES) this.go(this.place + PAGES[event.key]);
    else if (event.key in STEPS) this.step(STEPS[event.key]);
    else if (event.key === "Home" || event.key === "End") this.go(event.key === "End" ? 1e9 : 0);
    else if (event.key.toLowerCase() === "f") toggleFullScreen();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  /** @param {number} wanted */
  go(wanted) {
    const place = Math.min(Math.max(wanted, 0), this.slides.length - 1);
    if (place === this.place && this.count.textContent) return;
    const { title, note, about } = this.slides[place];
    this.place = place;
    this.title.textContent = title;
    this.note.textContent = note;
    this.about.textContent = about;
    this.count.textContent = `${place + 1} of ${this.slides.length}`;
    this.back.disabled = place === 0;
    this.next.disabled = place === this.slides.length - 1;
    this.root.focus();
    this.root.scrollTop = 0;
    this.stage.clear();
    this.offerStops();
    this.draw();
  }

  /** @param {number} by */
  step(by) {
    if (this.stage.player) return this.stage.player.page(by);
    this.slider.stepUp(by);
    this.draw();
  }

  /**
   * @param {number} place
   * @param {Stops} stops
   */
  take(place, stops) {
    this.slides[place].stops = stops;
    if (place === this.place) this.offerStops();
  }

  offerStops() {
    const { stops } = this.slides[this.place];
    this.control.hidden = !stops || stops.values.length < 2;
    this.slider.max = String(Math.max((stops?.values.length ?? 0) - 1, 0));
    this.slider.valueAsNumber = stops?.start ?? 0;
    this.sliderName.textContent = stops?.title ?? "";
    this.showValue();
  }

  showValue() {
    const { stops } = this.slides[this.place];
    const stop = this.slider.valueAsNumber;
    this.sliderValue.textContent = this.slider.ariaValueText = stops?.values[stop] ?? "";
    // The note was written of the view as it was kept.
    this.note.classList.toggle("stale", stop !== (stops?.start ?? 0));
  }

  draw() {
    const { frame, stops } = this.slides[this.place];
    const shown = changed(frame, stops?.changes[this.slider.valueAsNumber] ?? []);
    this.sentence.textContent = shown.sentence;
    this.showValue();
    this.stage.show(shown);
  }
}

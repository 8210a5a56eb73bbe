// A deck of slides over the page. Their sliders' stops follow, a slide at a time. See ui/present.py.

/** @import { Mounted } from "./component.js" */
/** @import { DeckView } from "./deck.js" */
/** @import { Deck, SlideStops, Stops } from "./messages.js" */

import { openDeck, toggleFullScreen, unpacked } from "./deck.js";
import { element } from "./element.js";

/** @type {Promise<DeckView> | undefined} */
let opened;
// The two components are mounted in either order.
let exchangeStops = () => {};

/** @param {Mounted<Deck, { closed: boolean }>} mounted */
export function present({ data: [data], parentElement, setTriggerValue }) {
  const dialog =
    parentElement.querySelector("dialog") ?? parentElement.appendChild(element("dialog"));
  if (!dialog.onclose) {
    const listening = new AbortController();
    dialog.onclose = () => {
      listening.abort();
      if (document.fullscreenElement) toggleFullScreen();
      opened?.then((deck) => deck.stage.clear());
      opened = undefined;
      setTriggerValue("closed", true);
    };
    const onFullScreen = () => document.fullscreenElement || dialog.close();
    document.addEventListener("fullscreenchange", onFullScreen, { signal: listening.signal });
    if (!document.fullscreenElement) toggleFullScreen();
    dialog.showModal();
    opened = openDeck(dialog, data, () => dialog.close());
    exchangeStops();
  }
  return () => dialog.close();
}

/** @param {Mounted<SlideStops | null, { asked: number }>} mounted */
export function stops({ data: [sent], setStateValue }) {
  exchangeStops = () =>
    opened?.then(async (deck) => {
      if (sent && !deck.slides[sent.place].stops) {
        deck.take(sent.place, /** @type {Stops} */ (await unpacked(sent.stops)));
      }
      const { slides, place } = deck;
      const order = slides.map((_, by) => (place + by) % slides.length);
      const next = order.find((each) => !slides[each].stops);
      if (next !== undefined && deck.root.checkVisibility()) setStateValue("asked", next);
    });
  exchangeStops();
  return () => {
    exchangeStops = () => {};
  };
}

// The sentence and the scorecard on Explore, which follow the slider. Choosing a property shows
// where it was lost. See ui/answer.py.

/** @import { Mounted } from "./component.js" */
/** @import { Scorecard, Verdict } from "./messages.js" */

import { element } from "./element.js";
import { confirm, following } from "./following.js";

/** @type {Record<string, number>} */
const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** @type {Map<string, () => void>} */
const parts = new Map();
addEventListener("graphshed-following", () => {
  // During a drag the sentence only grows, or the picture under it would jump up and down.
  const said = document.querySelector(".st-key-sentence .sentence");
  if (said instanceof HTMLElement) {
    said.style.minHeight = following.isHeld ? `${said.offsetHeight}px` : "";
  }
  for (const follow of parts.values()) follow();
});

/**
 * Keeps an element up to date, and dims it for as long as what it should hold is not known.
 * It outlives its contents, so that it keeps the keyboard's focus.
 * @param {ParentNode} parent
 * @param {string} className
 * @param {() => string | undefined} wanted
 * @param {(part: HTMLElement, contents: string) => void} fill
 */
function keepUp(parent, className, wanted, fill) {
  const part =
    /** @type {HTMLElement | null} */ (parent.querySelector(`.${className}`)) ??
    parent.appendChild(element("div", { className }));
  /** @type {string | undefined} */
  let held;
  const follow = () => {
    const contents = wanted();
    part.classList.toggle("stale", contents === undefined);
    if (contents !== undefined && contents !== held) fill(part, contents);
    held = contents ?? held;
  };
  parts.set(className, follow);
  follow();
}

/** @param {Mounted<Verdict>} mounted */
export function verdict({ data: [sent], parentElement }) {
  confirm(sent);
  keepUp(parentElement, "sentence", () => following.answer?.sentence ?? undefined, writeSentence);
}

/**
 * Where there are several, the first stands out.
 * @param {HTMLElement} part
 * @param {string} said
 */
function writeSentence(part, said) {
  if (part.textContent === said) return;
  const end = said.indexOf(". ") + 2;
  const first = end > 1 ? [element("b", {}, said.slice(0, end))] : [];
  part.replaceChildren(...first, said.slice(end > 1 ? end : 0));
}

/** @param {Mounted<Scorecard, { chosen: string }>} mounted */
export function scorecard({ data: [sent], parentElement, setTriggerValue }) {
  const wanted = () =>
    following.answer?.scorecard ?? (following.isAt(sent.place) ? sent.html : undefined);
  keepUp(parentElement, "scorecard", wanted, (list, html) => {
    list.innerHTML = html;
    offer(list, sent, (name) => setTriggerValue("chosen", name));
  });
}

/**
 * @param {HTMLElement} list
 * @param {Scorecard} sent
 * @param {(name: string) => void} choose
 */
function offer(list, sent, choose) {
  const cards = [.../** @type {NodeListOf<HTMLElement>} */ (list.querySelectorAll(".score"))];
  const names = cards.map((card) => card.dataset.property ?? "");
  const offered = names.filter((name) => sent.offered.includes(name));
  const shown = offered.includes(sent.shown) ? sent.shown : "";
  list.role = offered.length ? "listbox" : "list";
  list.ariaLabel = offered.length ? "Scores. Choose one to see where it was lost" : "Scores";
  list.tabIndex = offered.length ? 0 : -1;
  list.removeAttribute("aria-activedescendant");
  list.onkeydown = null;
  if (!offered.length) return;

  for (const card of cards) {
    const name = card.dataset.property ?? "";
    card.role = "option";
    card.ariaDisabled = String(!offered.includes(name));
    card.ariaSelected = String(name !== "" && name === shown);
    if (!offered.includes(name)) continue;
    card.id = `score-${name}`;
    card.title += " Click to see where it was lost.";
    card.onclick = () => choose(name);
  }
  if (shown) list.setAttribute("aria-activedescendant", `score-${shown}`);
  list.onkeydown = (event) => {
    const step = STEPS[event.key];
    const next = step && offered.at((offered.indexOf(shown) + step) % offered.length);
    const name = event.key === "Escape" ? shown : next;
    if (!name) return;
    event.preventDefault();
    choose(name);
  };
}

// The scorecard on Explore, where choosing a property shows where it was lost. See ui/answer.py.

/** @import { Mounted } from "./component.js" */
/** @import { Scorecard } from "./messages.js" */

/** @type {Record<string, number>} */
const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** @param {Mounted<Scorecard, { chosen: string }>} mounted */
export function scorecard({ data: [{ html, offered, shown }], parentElement, setTriggerValue }) {
  // The list outlives its cards, so that it keeps the keyboard's focus.
  const list =
    /** @type {HTMLElement | null} */ (parentElement.querySelector(".scorecard")) ??
    parentElement.appendChild(document.createElement("div"));
  list.className = "scorecard";
  list.innerHTML = html;
  list.role = offered.length ? "listbox" : "list";
  list.ariaLabel = offered.length ? "Scores. Choose one to see where it was lost" : "Scores";
  list.tabIndex = offered.length ? 0 : -1;
  list.removeAttribute("aria-activedescendant");
  list.onkeydown = null;
  if (!offered.length) return;

  /** @param {string} name */
  const choose = (name) => setTriggerValue("chosen", name);
  for (const card of /** @type {NodeListOf<HTMLElement>} */ (list.querySelectorAll(".score"))) {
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

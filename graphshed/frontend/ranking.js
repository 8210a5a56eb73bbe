// The table of methods on Compare, whose rows open in Explore. ui/compare/answer.py is the other half.

import { element } from "./element.js";

/** @import { Mounted } from "./component.js" */

/** @param {Mounted<string, { opened: string }>} mounted The data is the table, as escaped HTML. */
export function ranking({ data: [html], parentElement, setTriggerValue }) {
  const before = parentElement.querySelector(".scroller");
  const box = before instanceof HTMLElement ? before : element("div", { className: "scroller" });
  if (!before) parentElement.append(box);
  if (box.dataset.shown !== html) {
    box.dataset.shown = html;
    box.innerHTML = html;
  }
  const unfold = box.querySelector(".unfold");
  const label = () => {
    if (!(unfold instanceof HTMLElement)) return;
    const isOpen = box.classList.contains("open");
    const textContent = isOpen ? "Show fewer" : unfold.dataset.more;
    Object.assign(unfold, { hidden: false, ariaExpanded: String(isOpen), textContent });
  };
  label();
  box.onclick = ({ target }) => {
    if (target === unfold) box.classList.toggle("open");
    label();
    const row = target instanceof Element && target.closest("[data-method]");
    if (row instanceof HTMLElement) setTriggerValue("opened", row.dataset.method ?? "");
  };
}

// The address bar, Back and Forward, and links between views. ui/navigation.py is the other half.

/** @import { Mounted } from "./component.js" */
/** @import { Address, Visit } from "./messages.js" */

/** @type {(visit: Visit) => void} */
let report = () => {};
let latestVisit = 0;
// The first address after loading, or after Back, describes the entry that the browser is at.
let isArriving = true;

/**
 * @param {string} address
 * @param {string} entry
 */
function visit(address, entry) {
  latestVisit = Math.max(Date.now(), latestVisit + 1);
  report({ number: latestVisit, entry, address });
}

// Captured and stopped, so that Streamlit does not answer it with a page switch of its own.
addEventListener(
  "popstate",
  (event) => {
    event.stopImmediatePropagation();
    isArriving = true;
    visit(location.href, event.state?.entry ?? "");
  },
  true,
);

addEventListener("click", (event) => {
  const link = event.target instanceof Element && event.target.closest("a.visit");
  const isForAnotherTab = event.ctrlKey || event.metaKey || event.shiftKey;
  if (!(link instanceof HTMLAnchorElement) || isForAnotherTab) return;
  event.preventDefault();
  visit(link.href, "");
});

/** @param {Mounted<null, { visit: Visit }>} mounted */
export function listen({ setStateValue }) {
  report = (visit) => setStateValue("visit", visit);
}

/** @param {Mounted<Address>} mounted */
export function write({ data: [{ address, entry, visit, keeps }] }) {
  if (visit < latestVisit) return; // it is of the view that the visitor has just left
  const next = new URL(address, location.href);
  if (isArriving || entry === history.state?.entry) {
    for (const [name, value] of new URL(location.href).searchParams) {
      if (keeps.includes(name)) next.searchParams.set(name, value);
    }
    history.replaceState({ entry }, "", next);
  } else {
    history.pushState({ entry }, "", next);
  }
  isArriving = false;
}

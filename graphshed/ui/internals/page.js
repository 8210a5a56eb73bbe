// What a page needs that rests on how Streamlit's own front end works.

/** @import { Mounted } from "../../frontend/component.js" */
/** @import { Page } from "../../frontend/messages.js" */

// frontend/history.js writes the history. Streamlit's own entries, which it marks with an empty
// state, would make Back undo nothing.
for (const method of /** @type {const} */ (["pushState", "replaceState"])) {
  const write = history[method].bind(history);
  history[method] = (state, unused, address) => {
    if (JSON.stringify(state) !== "{}") write(state, unused, address);
  };
}

// Streamlit remembers a closed sidebar for every page, but only Explore can do without it.
function forgetClosedSidebar() {
  for (const [name, isClosed] of Object.entries(localStorage)) {
    if (name.startsWith("stSidebarCollapsed") && isClosed === "true") localStorage.removeItem(name);
  }
}
addEventListener("click", () => setTimeout(forgetClosedSidebar));

/** @param {Event} event */
function shareSliderAt({ target }) {
  const slider = target instanceof Element ? target.closest(".st-key-share_slider") : null;
  const input = slider?.querySelector("input[type=range]");
  return input instanceof HTMLInputElement ? input : undefined;
}

/**
 * @param {"near" | "press" | "move" | "release"} phase
 * @param {HTMLInputElement} input
 */
function announce(phase, input) {
  dispatchEvent(new CustomEvent("graphshed-slider", { detail: { phase, value: +input.value } }));
}

let wasNear = false;
addEventListener(
  "pointerover",
  (event) => {
    const input = shareSliderAt(event);
    if (input && !wasNear) announce("near", input);
    wasNear = Boolean(input);
  },
  true,
);

// Streamlit's slider says nothing until it is let go, so its thumb is watched.
addEventListener(
  "pointerdown",
  (event) => {
    const input = shareSliderAt(event);
    if (!input) return;
    const thumb = new MutationObserver(() => announce("move", input));
    const held = new AbortController();
    const release = () => {
      thumb.disconnect();
      held.abort();
      announce("release", input);
    };
    thumb.observe(input, { attributes: true });
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, release, { capture: true, signal: held.signal });
    }
    announce("press", input);
  },
  true,
);

/** @param {Mounted<Page>} mounted */
export function prepare({ data: [{ cookie, libraries }] }) {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs https
  document.cookie = location.protocol === "https:" ? `${cookie}; Secure` : cookie;
  Object.assign(window, { graphshedLibraries: libraries });
}

// Streamlit adds a history entry each time the address's parameters change, which would make Back
// undo nothing. Within one page, replace the entry instead.
if (!window.historyMended) {
  window.historyMended = true;
  const push = history.pushState.bind(history);
  // On a page switch the next page's parameters can arrive before its path, and overwrite this
  // page's entry. So that entry is put back as it stood when the user acted.
  let actedOn = new URL(location.href);
  for (const type of ["pointerdown", "keydown", "click"]) {
    window.addEventListener(type, () => (actedOn = new URL(location.href)), true);
  }
  const mended = (state, title, address) => {
    if (new URL(address, location.href).pathname === location.pathname) return history.replaceState(state, title, address);
    if (actedOn.pathname === location.pathname) history.replaceState(history.state, "", actedOn);
    return push(state, title, address);
  };
  history.pushState = (...given) => {
    try {
      return mended(...given);
    } catch {
      return push(...given); // a spare entry is better than an address that stays behind
    }
  };
}

// Building elements. Text goes in as text nodes, so a label can never become markup.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.filter((child) => child !== null && child !== false));
  return node;
}

function element(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svgElement(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function saveFile(blob, name) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// Without the server, which need not know. An empty value is left out.
function writeInAddress(name, value) {
  const address = new URL(location.href);
  if ((address.searchParams.get(name) ?? "") === String(value)) return;
  address.searchParams[value ? "set" : "delete"](name, ...(value ? [value] : []));
  history.replaceState(history.state, "", address);
}

function shortNumber(value) {
  if (Number.isNaN(value)) return "–";
  if (value && Math.abs(value) < 1e-4) return Number(value.toPrecision(3)).toExponential();
  const digits = Math.abs(value) >= 100 ? 7 : Math.abs(value) >= 1 ? 4 : 3;
  return value.toLocaleString("en", { maximumSignificantDigits: digits });
}

function button(text, title, click, more) {
  return element("button", { type: "button", title, click, ...more }, text);
}

// XML cannot hold control characters.
function xmlSafe(text) {
  return text.replace(/[\0-\x1f]/g, " ");
}

// A large script, fetched when it is first wanted. ui/shell.py says where from.
async function library(name) {
  while (!globalThis[name] && !window.graphshedLibraries) await new Promise((wake) => setTimeout(wake, 20));
  await (globalThis[name] ?? ((window.graphshedFetching ??= {})[name] ??= new Promise((load, error) =>
    document.head.append(element("script", { src: window.graphshedLibraries[name], load, error })))));
}

// The twin view's controls: modes, search, zoom, and the View and Figure menus.

// A button that opens a small panel, which closes on Escape or a click elsewhere.
function menu(title, help, ...contents) {
  const root = element("details", { class: "menu" }, element("summary", { title: help, role: "button" }, title), element("div", { class: "panel" }, ...contents));
  const outside = (event) => event.composedPath().includes(root) || (root.open = false);
  root.addEventListener("toggle", () => document[root.open ? "addEventListener" : "removeEventListener"]("pointerdown", outside));
  root.addEventListener("keydown", (event) => event.key === "Escape" && (event.stopPropagation(), (root.open = false)));
  return root;
}

function selectField(title, choices, value, change) {
  const select = element("select", { "aria-label": title, change: () => change?.(select.value) }, ...choices.map(([each, text]) => element("option", { value: each }, text)));
  select.value = value;
  return element("label", {}, title, select);
}

function checkField(title, checked, change) {
  const box = Object.assign(element("input", { type: "checkbox", change: () => change?.(box.checked) }), { checked });
  return element("label", { class: "check" }, box, title);
}

class Toolbar {
  constructor(view) {
    this.view = view;
    this.modes = element("div", { class: "joined", role: "group", "aria-label": "Mode" });
    this.names = element("datalist", { id: "node-names" });
    this.search = element("input", {
      type: "search", list: "node-names", placeholder: "Find a node", "aria-label": "Find a node", title: "Type a name or an attribute's value, and press Enter",
      input: () => this.names.replaceChildren(...suggestions(view.scene.nodes, this.search.value).map((value) => element("option", { value }))),
      change: () => view.find(this.search.value),
    });
    this.status = element("span", { class: "status", role: "status" });
    this.settings = menu("View", "Layout, colours, sizes and labels");
    this.figure = this.figureMenu();
    this.extras = element("div", { class: "extras" });
    this.root = element("div", { class: "toolbar" }, this.modes, this.search, this.names, this.status, this.extras,
      element("div", { class: "joined zoom" },
        button("−", "Zoom out", () => view.zoom(1 / 1.6), { "aria-label": "Zoom out" }),
        button("Fit", "Show the whole graph", () => view.zoom()),
        button("+", "Zoom in", () => view.zoom(1.6), { "aria-label": "Zoom in" })),
      this.settings, this.figure);
  }

  figureMenu() {
    const fields = [
      selectField("Sides", [["", "Both"], ["0", "Left"], ["1", "Right"]], ""),
      selectField("Background", [["", "White"], ["clear", "Clear"]], ""),
      selectField("PNG width", [1200, 2400, 3600, 7200].map((each) => [each, `${shortNumber(each)} pixels`]), 3600),
      checkField("Titles", true),
      checkField("Legend", true),
    ];
    this.sideField = fields[0];
    const [sides, ground, pixels, titles, legend] = fields.map((field) => field.querySelector("select, input"));
    const save = (asPng) => () => {
      const panes = this.view.shown.filter((_, i, all) => all.length < 2 || !sides.value || i === +sides.value);
      const options = { titles: titles.checked, legend: legend.checked, clear: Boolean(ground.value) };
      const side = panes.length < this.view.shown.length && ["left", "right"][sides.value];
      const name = [this.view.scene.fileStem, this.view.look.view, side].filter(Boolean).join("-");
      saveFigure(figureOf(panes.map((pane) => ({ ...pane.context, theme: PAPER })), options), name, asPng && +pixels.value);
    };
    return menu("Figure", "Save the drawing for a paper or a slide", ...fields,
      element("div", { class: "row" }, button("Save PNG", "At the chosen width", save(true)), button("Save SVG", "With real text, for editing", save(false))));
  }

  show() {
    const { scene, look, host } = this.view;
    const isLive = Boolean(host.tell);
    const offered = scene.settings.filter(({ local }) => isLive || (local && scene.complete));
    const modes = offered.find(({ name }) => name === "view")?.choices.filter(([mode]) => isLive || mode !== "physics") ?? [];
    const moved = Object.keys(this.view.moved).length > 0 && isLive;
    this.figure.hidden = look.view === "physics";
    this.sideField.hidden = this.view.shown.length < 2;
    const signature = JSON.stringify([offered, look, moved]);
    if (signature === this.signature) return;
    this.signature = signature;
    const focused = this.root.getRootNode().activeElement?.closest("label, .joined button")?.firstChild?.textContent;
    this.modes.hidden = !modes.length;
    this.modes.replaceChildren(...modes.map(([mode, title]) => button(title, MODE_HELP[mode], () => this.view.setLook("view", mode), { "aria-pressed": String(mode === look.view) })));
    const fields = offered.filter(({ name }) => name !== "view" && (name !== "damage" || look.view === "damage")).map(({ name, title, choices }) =>
      choices.at(-1)[0] === "no" && choices.length === 2
        ? checkField(title, !look[name], (on) => this.view.setLook(name, on ? "" : "no"))
        : selectField(title, choices, look[name], (value) => this.view.setLook(name, value)));
    this.settings.hidden = !fields.length;
    this.settings.lastChild.replaceChildren(...fields, ...(moved ? [button("Put moved nodes back", "Undo all dragging", () => this.view.putBack())] : []));
    if (focused) [...this.modes.children, ...fields].find((each) => each.firstChild.textContent === focused)?.focus();
  }
}

const MODE_HELP = {
  "": "The original and the result",
  difference: "Both graphs in one picture",
  damage: "Colour each node by what it lost",
  physics: "Pull a node, and see what still hangs together",
};

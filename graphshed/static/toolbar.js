// The twin view's controls: Find, and View, which opens all the rest beside the pictures.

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
    this.modes = element("div", { class: "modes", role: "group", "aria-label": "Mode" });
    this.names = element("datalist", { id: "node-names" });
    this.search = element("input", {
      type: "search", list: "node-names", placeholder: "Find a node", "aria-label": "Find a node", title: "Type a name or an attribute's value, and press Enter",
      input: () => this.names.replaceChildren(...suggestions(view.scene.nodes, this.search.value).map((value) => element("option", { value }))),
      change: () => view.find(this.search.value),
    });
    this.status = element("span", { class: "status", role: "status" });
    this.opener = button("View", "Modes, zoom, colours, presenting and saving", () => this.setOpen(this.panel.hidden), { class: "opener", "aria-expanded": "false" });
    this.root = element("div", { class: "toolbar tools" }, this.search, this.names, this.opener,
      button("Close", "Stop presenting (Esc)", () => view.presenter.toggle(), { class: "close" }));
    this.modeName = element("b");
    this.back = button(this.modeName, undefined, () => (view.setLook("view", this.backTo), this.opener.focus()), { class: "back" });
    this.back.append("");
    this.settings = element("div", { class: "fields" });
    this.figure = this.figureMenu();
    this.figureOpener = button("Figure", "Save the picture for a paper or a slide", () => this.showFigure(this.figure.hidden), { class: "opener" });
    view.presenter.button.addEventListener("click", () => (this.setOpen(false), this.opener.focus()));
    this.panel = element("div", { class: "toolbar panel", role: "group", "aria-label": "View settings", hidden: "" }, this.modes,
      element("div", { class: "row" },
        element("div", { class: "joined" },
          button("−", "Zoom out", () => view.zoom(1 / 1.6), { "aria-label": "Zoom out" }),
          button("Fit", "Show the whole graph", () => view.zoom()),
          button("+", "Zoom in", () => view.zoom(1.6), { "aria-label": "Zoom in" })),
        view.previewer.button, view.presenter.button, this.figureOpener),
      this.figure, this.settings);
    this.showFigure(false);
  }

  setOpen(isOpen) {
    if (!isOpen && this.panel.matches(":focus-within")) this.opener.focus();
    this.panel.hidden = !isOpen;
    this.opener.ariaExpanded = isOpen;
  }

  showFigure(isOpen) {
    this.figure.hidden = !isOpen;
    this.figureOpener.ariaExpanded = isOpen;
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
      const name = [this.view.scene.fileStem, this.view.isMatrix ? "matrix" : this.view.look.view, side].filter(Boolean).join("-");
      saveFigure(figureOf(panes.map((pane) => ({ ...pane.context, theme: PAPER })), options), name, asPng && +pixels.value);
    };
    return element("div", { class: "fields saving" }, ...fields,
      element("div", { class: "row" }, button("Save PNG", "At the chosen width", save(true)), button("Save SVG", "With real text, for editing", save(false))));
  }

  show() {
    const { scene, look, host } = this.view;
    const isLive = Boolean(host.tell);
    const offered = scene.settings.filter(({ local }) => isLive || (local && scene.complete));
    const modes = offered.find(({ name }) => name === "view")?.choices.filter(([mode]) => isLive || (mode !== "physics" && (mode !== scene.matrixMode || scene.matrix))) ?? [];
    const moved = Object.keys(this.view.moved).length > 0 && isLive;
    this.figureOpener.hidden = look.view === "physics";
    if (look.view === "physics") this.showFigure(false);
    const first = modes[0]?.[0];
    this.backTo = look.view === "" ? first : "";
    this.back.hidden = !modes.length || look.view === first || (scene.matrixMode === "" && !isLive && !scene.matrix);
    this.modeName.textContent = look.view ? (modes.find(([mode]) => mode === look.view)?.[1] ?? "") : "Matrix";
    this.back.lastChild.textContent = look.view ? ` Back to ${scene.matrixMode === "" ? "the matrix" : scene.sides.length > 1 ? "side by side" : "the graph"}` : " Show the graph";
    this.sideField.hidden = this.view.shown.length < 2;
    const signature = JSON.stringify([offered, look, moved, this.view.isMatrix]);
    if (signature === this.signature) return;
    this.signature = signature;
    const focused = this.root.getRootNode().activeElement?.closest("label, .modes button")?.firstChild?.textContent;
    this.modes.hidden = !modes.length;
    this.modes.replaceChildren(...modes.map(([mode, title]) => button(title, MODE_HELP[mode === scene.matrixMode ? "matrix" : mode || "graph"], () => this.view.setLook("view", mode), { "aria-pressed": String(mode === look.view) })));
    const fields = offered.filter(({ name }) => (this.view.isMatrix ? MATRIX_SETTINGS.includes(name) : name !== "view" && name !== "order" && (name !== "damage" || look.view === "damage"))).map(({ name, title, choices }) =>
      choices.at(-1)[0] === "no" && choices.length === 2
        ? checkField(title, !look[name], (on) => this.view.setLook(name, on ? "" : "no"))
        : selectField(title, choices, look[name], (value) => this.view.setLook(name, value)));
    this.settings.replaceChildren(...fields, ...(moved ? [button("Put moved nodes back", "Undo all dragging", () => this.view.putBack())] : []));
    if (focused) [...this.modes.children, ...fields].find((each) => each.firstChild.textContent === focused)?.focus();
  }
}

const MATRIX_SETTINGS = ["order", "versus", "node_label", "dropped"];
const MODE_HELP = {
  graph: "The original and the result",
  matrix: "A row and a column for each node, and a cell for each edge",
  difference: "Both graphs in one picture",
  damage: "Colour each node by what it lost",
  physics: "Pull a node, and see what still hangs together",
};

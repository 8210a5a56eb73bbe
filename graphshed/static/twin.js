// The twin view: two panes on one camera, with one hover and one selection.
// `host.ask(view)` fetches the part in sight of a large graph, and `host.clicked(what)` reports a
// click. A saved report has neither.

class TwinView {
  constructor(parent) {
    Object.assign(this, { difference: false, images: [], requests: 0, updates: 0, drawTime: 0 });
    this.camera = new Camera(() => this.moved());
    this.panes = [new Pane(this), new Pane(this)];
    this.legend = element("div", { class: "legend" });
    this.card = element("div", { class: "card", hidden: "", role: "status" });
    this.tip = element("div", { class: "card tip", hidden: "" });
    this.stage = element("div", { class: "stage" }, ...this.panes.map((pane) => pane.root), this.card, this.tip);
    this.root = element("div", { class: "twin" }, this.toolbar(), this.stage, this.legend);
    this.root.addEventListener("keydown", (event) => event.key === "Escape" && this.click(undefined));
    parent.append(this.root);
    this.resizing = new ResizeObserver(() => this.scene && this.moved());
    this.resizing.observe(this.stage);
  }

  toolbar() {
    const button = (text, title, click, more) => element("button", { type: "button", title, click, ...more }, text);
    this.modes = element("div", { class: "joined", role: "group", "aria-label": "View" },
      button("Side by side", "The original and the result, each node in the same place", () => this.setDifference(false)),
      button("Difference", "Both graphs in one picture", () => this.setDifference(true)));
    this.names = element("datalist", { id: "node-names" });
    this.search = element("input", {
      type: "search", list: "node-names", placeholder: "Find a node", "aria-label": "Find a node",
      title: "Type a name and press Enter", input: () => this.suggest(), change: () => this.find(),
    });
    this.status = element("span", { class: "status", role: "status" });
    const zoom = (factor) => () => this.camera.move(this.panes[0].canvas, factor);
    const save = (format) => () => saveDrawing(format, this.shown, this.theme);
    return element("div", { class: "toolbar" }, this.modes, this.search, this.names, this.status,
      element("div", { class: "joined" },
        button("−", "Zoom out", zoom(1 / 1.6), { "aria-label": "Zoom out" }),
        button("Fit", "Show the whole graph", () => this.camera.fit()),
        button("+", "Zoom in", zoom(1.6), { "aria-label": "Zoom in" })),
      element("div", { class: "joined" }, button("PNG", "Save the drawing as PNG", save("png")), button("SVG", "Save the drawing as SVG", save("svg"))));
  }

  get shown() {
    return this.panes.slice(0, this.difference ? 1 : this.scene.panes.length);
  }

  async update(data, host = {}) {
    const turn = ++this.updates;
    const images = (data.pictures ?? []).map((src) => element("img", { src }));
    await Promise.all(images.map((image) => image.decode()));
    if (turn !== this.updates) return;
    const [old, scene] = [this.scene, unpack(data)];
    const fresh = old?.key !== scene.key;
    const answered = scene.view && this.awaited !== undefined && scene.view.request >= this.awaited.request;
    const selectedId = answered ? scene.view.selected : fresh ? undefined : old.nodes.id[this.selected];
    this.theme = themeOf(this.root);
    Object.assign(this, { scene, images, host, hovered: undefined });
    this.root.classList.toggle("picking", Boolean(data.picking));
    this.root.style.setProperty("--original", scene.ink.original);
    this.root.style.setProperty("--reduced", scene.ink.reduced);
    this.tip.hidden = true;
    this.arrange();
    if (fresh) {
      Object.assign(this.camera, { bounds: scene.bounds, margin: scene.total.nodes <= 45 ? 30 : 16 });
      this.camera.fit();
    }
    this.select(scene.nodes.id.indexOf(selectedId), true);
    if (answered) {
      this.status.textContent = scene.view.message;
      if (this.awaited.find && this.selected !== undefined) this.showNeighbourhood();
      this.awaited = undefined;
    }
    this.redraw();
    if (scene.pictures && scene.view.difference !== this.difference && scene.view.request === this.requests) this.ask();
  }

  arrange() {
    this.difference &&= this.scene.panes.length > 1;
    const { scene, difference } = this;
    const pictureOnly = !scene.complete && !this.host.ask;
    this.modes.hidden = scene.panes.length < 2 || pictureOnly;
    [...this.modes.children].forEach((button, i) => button.setAttribute("aria-pressed", Boolean(i) === difference));
    this.panes[1].root.hidden = this.shown.length < 2;
    if (difference) this.panes[0].show(BOTH, "Difference", scene.panes[1].caption);
    else scene.panes.forEach(({ title, caption }, side) => this.panes[side].show(side, title, caption));
    this.legend.replaceChildren(...legendItems(scene, difference, this.theme));
  }

  setDifference(difference) {
    this.difference = difference;
    this.arrange();
    this.redraw();
    this.ask();
  }

  redraw() {
    const started = performance.now();
    this.shown.forEach((pane) => pane.redraw());
    this.drawTime = performance.now() - started;
    this.root.dataset.drawn = this.scene.panes.at(-1).caption;
    this.root.dataset.mode = this.scene.pictures ? "picture" : "interactive";
  }

  // A light graph is redrawn at every frame; a heavy one slides its last drawing until the camera rests.
  moved() {
    const light = this.scene.edges.kind.length < FEW_EDGES && this.drawTime < 25;
    this.tip.hidden = true;
    cancelAnimationFrame(this.nextFrame);
    this.nextFrame = requestAnimationFrame(() => (light ? this.redraw() : this.shown.forEach((pane) => pane.present())));
    clearTimeout(this.resting);
    this.resting = setTimeout(() => {
      const [now, then] = [this.panes[0].frame, this.panes[0].drawnAt];
      if (JSON.stringify(now) !== JSON.stringify(then)) this.redraw();
      if (now.zoom !== 1 || this.scene.view?.request) this.ask();
    }, 160);
  }

  ask(search) {
    if (this.scene.complete || !this.host.ask) return;
    const pane = this.panes[0];
    const { width, height } = pane.frame;
    const request = ++this.requests;
    if (search) this.awaited = { ...search, request };
    this.host.ask({
      key: this.scene.key,
      window: [...pane.toGraph([0, height]), ...pane.toGraph([width, 0])],
      width: Math.round(width * Math.max(devicePixelRatio, 1.5)),
      difference: this.difference,
      selected: this.scene.nodes.id[this.selected] ?? null,
      ...this.awaited,
      request,
    });
  }

  hover(found, pane, point) {
    if (JSON.stringify(found) !== JSON.stringify(this.hovered)) {
      this.hovered = found;
      this.shown.forEach((each) => each.present());
      if (found) this.tip.replaceChildren(...(found.node === undefined ? edgeCard(this.scene, found.edge) : nodeCard(this.scene, found.node)));
    }
    this.tip.hidden = !found || (found.node !== undefined && found.node === this.selected);
    if (this.tip.hidden) return;
    const [x, y] = [pane.root.offsetLeft + point[0], pane.canvas.offsetTop + point[1]];
    const flipped = (at, size, room) => (at + 16 + size > room ? at - 12 - size : at + 16);
    this.tip.style.left = `${Math.max(flipped(x, this.tip.offsetWidth, this.stage.clientWidth), 0)}px`;
    this.tip.style.top = `${Math.max(flipped(y, this.tip.offsetHeight, this.stage.clientHeight), 0)}px`;
  }

  click(found, point) {
    const { scene } = this;
    const number = scene.edges.numbers[found?.edge];
    if (number) return this.host.clicked?.({ shortcut: number });
    if (scene.picking && found?.node !== undefined) return this.host.clicked?.({ node: scene.nodes.id[found.node] });
    this.tip.hidden = true;
    this.select(found?.node ?? -1);
    if (scene.pictures) this.ask(found?.node === undefined && point ? { near: point } : undefined);
  }

  select(node, quietly = false) {
    this.selected = node < 0 ? undefined : node;
    this.card.hidden = node < 0;
    if (node >= 0) this.card.replaceChildren(...nodeCard(this.scene, node));
    if (!quietly) this.shown.forEach((pane) => pane.present());
  }

  matches() {
    const [{ labels, bySize }, text] = [this.scene.nodes, this.search.value.trim()];
    const rank = (i) => (labels[i] === text ? 0 : labels[i].toLowerCase() === text.toLowerCase() ? 1 : 2);
    return bySize.filter((i) => labels[i].toLowerCase().includes(text.toLowerCase())).sort((a, b) => rank(a) - rank(b));
  }

  suggest() {
    this.status.textContent = "";
    this.names.replaceChildren(...this.matches().slice(0, 8).map((i) => element("option", { value: this.scene.nodes.labels[i] })));
  }

  find() {
    if (!this.search.value.trim()) return this.select(-1);
    if (!this.scene.complete && this.host.ask) return this.ask({ find: this.search.value });
    this.select(this.matches()[0] ?? -1);
    if (this.selected === undefined) this.status.textContent = "No node has that name.";
    else if (this.scene.total.nodes > 100 || this.camera.zoom !== 1) this.showNeighbourhood();
  }

  // Centre the selected node, near enough to see most of its neighbours.
  showNeighbourhood() {
    const [{ nodes, edges }, node] = [this.scene, this.selected];
    const reach = [];
    edges.ends.forEach((end, slot) => {
      const other = edges.ends[slot ^ 1];
      if (end === node) reach.push(Math.hypot(nodes.x[other] - nodes.x[node], nodes.y[other] - nodes.y[node]));
    });
    const radius = reach.sort((a, b) => a - b)[Math.floor(reach.length * 0.8)] ?? 0;
    const nearest = Math.max(Math.sqrt(this.scene.total.nodes) / 6, 1);
    this.camera.look(nodes.x[node], nodes.y[node], Math.min(Math.max(0.4 / radius, 1), nearest));
  }

  close() {
    this.resizing.disconnect();
    clearTimeout(this.resting);
  }
}

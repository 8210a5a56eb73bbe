// The twin view: two panes on one camera, with one hover and one selection.
// `host.tell(news)` reports what the user did, and `host.clicked(what)` a click that the page acts
// on. A saved report has neither. Until the server has answered, the browser's own state leads.

const GLIDE_MS = 600;

class TwinView {
  constructor(parent) {
    Object.assign(this, { images: [], news: {}, turn: 0, updates: 0, drawTime: 0, host: {} });
    this.camera = new Camera(() => this.cameraMoved());
    this.panes = [new Pane(this), new Pane(this)];
    this.presenter = new Presenter(this);
    this.previewer = new Previewer(this);
    this.toolbar = new Toolbar(this);
    this.panes[0].root.firstChild.append(this.toolbar.back);
    this.legend = element("div", { class: "legend" });
    this.card = element("div", { class: "card", hidden: "", role: "status" });
    this.tip = element("div", { class: "card tip", hidden: "" });
    this.stage = element("div", { class: "stage" }, ...this.panes.map((pane) => pane.root), this.tip);
    this.root = element("div", { class: "twin" }, this.toolbar.root, element("div", { class: "body" }, this.toolbar.panel, this.stage, this.card),
      element("div", { class: "foot" }, this.legend, this.toolbar.status), this.presenter.root);
    this.root.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || (this.toolbar.panel.hidden && !this.focus)) return;
      event.stopPropagation();
      if (this.toolbar.panel.hidden) this.choose({ nodes: [] });
      else this.toolbar.setOpen(false);
    });
    parent.append(this.root);
    this.resizing = new ResizeObserver(() => this.scene && this.cameraMoved());
    this.resizing.observe(this.stage);
    window.addEventListener("graphshed-following", this.showLater);
  }

  // The verdict comes after the picture, and is dimmed for as long as it is another picture's.
  showLater = () => {
    const sentence = this.scene?.result ? (window.graphshedFollowing?.answer?.sentence ?? undefined) : "";
    if (sentence !== undefined) this.presenter.caption.textContent = sentence;
    this.presenter.caption.classList.toggle("stale", sentence === undefined);
  };

  get shown() {
    return this.panes.slice(0, this.look.view === "difference" || this.scene.resultOnly ? 1 : this.scene.sides.length);
  }

  // Until the server has sent a matrix, the graph stays.
  get isMatrix() {
    return Boolean(this.scene.matrix) && this.look.view === this.scene.matrixMode;
  }

  get cameraShown() {
    return this.isMatrix ? this.matrix.camera : this.camera;
  }

  writeZoom() {
    clearTimeout(this.writing);
    if (!this.scene?.writesZoom) return;
    this.writing = setTimeout(() => writeInAddress("zoom", this.cameraShown.zoomText), 120);
  }

  async update(data, host = {}) {
    const update = ++this.updates;
    const images = (data.pictures ?? []).map((src) => src && element("img", { src }));
    await Promise.all([...images.map((image) => image?.decode()), data.look.view === "physics" && library("vis")]);
    const matrices = data.matrix && (await import(new URL(data.matrixModule, document.baseURI)));
    if (update !== this.updates) return;
    if (matrices) this.matrix ??= new matrices.MatrixView(this, (onMove) => new Camera(() => (onMove(), this.writeZoom())));
    const [old, scene, before] = [this.scene, unpack(data), this.selected];
    const [isFresh, wasGliding, previewed] = [old?.key !== scene.key, this.root.dataset.gliding === "true", this.previewer.p];
    if (data.turn >= this.turn) this.news = {};
    else if (isFresh) this.news = { look: this.news.look };
    Object.assign(this, { scene, images, host, theme: themeOf(this.root), hovered: undefined, look: { ...data.look, ...this.news.look } });
    if (!this.news.select || isFresh) this.selected = data.selected;
    if (!this.news.moved && this.lifted === undefined) this.moved = { ...data.moved };
    for (const [id, [dx, dy]] of Object.entries(this.moved)) this.shift(scene.nodes.id.indexOf(+id), dx - (data.moved[id]?.[0] ?? 0), dy - (data.moved[id]?.[1] ?? 0));
    this.root.classList.toggle("narrow", Boolean(data.resultOnly));
    this.root.classList.toggle("picking", Boolean(data.picking));
    this.root.style.setProperty("--original", scene.ink.original);
    this.root.style.setProperty("--reduced", scene.ink.reduced);
    this.tip.hidden = true;
    this.previewer.reset();
    this.arrange();
    if (isFresh || (this.camera.isFitted && String(old.bounds) !== String(scene.bounds) && !Object.keys(this.moved).length)) {
      this.camera.cover(scene.bounds, scene.extent, scene.total.nodes <= 45 ? 30 : 16);
    }
    this.presenter.offer(data.control, host.set);
    this.showLater();
    this.showSelection();
    if (!isFresh && (String(before.nodes) !== String(this.selected.nodes) || (before.search ?? "") !== this.selected.search)) this.goToSelection();
    if (data.zoom && (isFresh || data.visit !== old.visit)) this.cameraShown.showZoom(data.zoom);
    this.writeZoom();
    // Most updates change only the result, and many not even that.
    const inputs = JSON.stringify([data.nodes.id, data.nodes.size, data.nodes.names, data.edges.ends, data.scale, data.total, data.ownLayout, data.versus, this.isMatrix, data.canMarkLosses, this.look, this.theme, this.moved]);
    const marks = data.sides.map((side, k) => JSON.stringify([inputs, side, (k || data.canMarkLosses) && [data.edges.kind, data.edges.numbers, this.previewer.p]]));
    const isKept = !isFresh && !wasGliding && String(old.nodes.labels) === String(scene.nodes.labels) && [0, 1].every((k) => old.pictures?.[k] === scene.pictures?.[k]);
    // After a drag, the server mostly confirms what is drawn already.
    const isForeseen = isKept && previewed !== undefined && this.inputs === inputs && this.previewer.foresaw(old);
    const isSame = (pane) => isKept && previewed === undefined && pane.side.role !== BOTH && marks[pane.side.role] === this.marks?.[pane.side.role];
    if (!this.glideFrom(old)) this.redraw(isForeseen ? [] : this.shown.filter((pane) => !isSame(pane)));
    this.inputs = inputs;
    this.shown.forEach((pane) => pane.present());
    this.marks = marks;
  }

  preview(p) {
    if (this.scene.control?.name === "p") this.previewer.show(p);
  }

  arrange() {
    const { scene, look } = this;
    const sides = look.view === "difference" ? [bothSides(scene)] : scene.sides.slice(scene.resultOnly ? -1 : 0);
    this.panes[1].root.hidden = sides.length < 2;
    if (sides.length < 2) this.panes[1].live = this.panes[1].live?.close();
    sides.forEach((side, i) => this.panes[i].show(side));
    if (this.isMatrix) this.matrix.show();
    else this.matrix?.hide();
    this.toolbar.show();
    this.showLegend();
  }

  showLegend() {
    const entries = legendEntries(this.shown.map((pane) => (pane.live ? { ...pane.context, look: { ...this.look, dropped: "no" } } : pane.context)));
    const hint = this.scene.picking ? [element("strong", {}, this.scene.picking)] : [];
    this.legend.replaceChildren(...hint, ...entries.map(([text, lines, dots]) => legendItem(text, this.theme, lines, dots)));
  }

  // Nodes that have a new place in the same graph go there, so that the eye can follow them.
  glideFrom(old) {
    cancelAnimationFrame(this.gliding);
    this.withoutEdges = false;
    const { sides, nodes, edges } = this.scene;
    const isSame = old && old.sides.length === sides.length && old.nodes.labels.length === nodes.labels.length && old.nodes.labels.every((label, i) => label === nodes.labels[i]);
    const paths = isSame ? sides.flatMap((side, k) => ["x", "y"].map((axis) => [side[axis], old.sides[k][axis], side[axis].slice()])) : [];
    const moves = paths.some(([, from, to]) => from.some((each, i) => Math.abs(each - to[i]) > 1e-4));
    if (!moves || this.isMatrix || this.lifted !== undefined || matchMedia("(prefers-reduced-motion: reduce)").matches) return false;
    const started = performance.now();
    const step = () => {
      const done = Math.min((performance.now() - started) / GLIDE_MS, 1);
      const eased = done * done * (3 - 2 * done);
      for (const [now, from, to] of paths) now.forEach((_, i) => (now[i] = from[i] + eased * (to[i] - from[i])));
      this.withoutEdges = done < 1 && edges.kind.length > 2 * FEW_EDGES;
      this.redraw();
      this.root.dataset.gliding = done < 1;
      if (done < 1) this.gliding = requestAnimationFrame(step);
    };
    step();
    return true;
  }

  tell(news) {
    this.news = { ...this.news, ...news, look: { ...this.news.look, ...news.look } };
    this.turn = Math.max(Date.now(), this.turn + 1, this.scene.turn + 1);
    this.host.tell?.({ ...this.news, key: this.scene.key, turn: this.turn });
  }

  setLook(name, value) {
    this.look = { ...this.look, [name]: value };
    this.tell({ look: { [name]: value } });
    this.arrange();
    this.redraw();
    this.tellWindow();
  }

  say(message) {
    this.toolbar.status.textContent = message;
  }

  redraw(panes = this.shown) {
    const started = performance.now();
    panes.forEach((pane) => pane.redraw());
    if (panes.length) this.drawTime = ((performance.now() - started) * this.shown.length) / panes.length;
    this.root.dataset.drawn = this.scene.sides.at(-1).caption;
    this.root.dataset.mode = this.isMatrix ? "matrix" : this.panes[0].live ? "physics" : this.scene.pictures ? "picture" : "interactive";
  }

  zoom(factor) {
    const [camera, { canvas }] = this.isMatrix ? [this.matrix.camera, this.matrix.maps[0]] : [this.camera, this.panes[0]];
    if (this.panes[0].live) this.panes.forEach((pane) => pane.live?.zoom(factor));
    else if (factor) camera.move(canvas, factor);
    else camera.fit();
  }

  hintAtZoom() {
    this.say("Click the drawing or hold Ctrl to zoom");
  }

  nextFrame(work) {
    cancelAnimationFrame(this.frameWanted);
    this.frameWanted = requestAnimationFrame(work);
  }

  // A light graph is redrawn at every frame; a heavy one slides its last drawing until the camera rests.
  cameraMoved() {
    const light = this.scene.edges.kind.length < FEW_EDGES && this.drawTime < 25;
    const isStale = () => JSON.stringify(this.panes[0].frame) !== JSON.stringify(this.panes[0].drawnAt);
    this.tip.hidden = true;
    this.writeZoom();
    this.nextFrame(() => (light && isStale() ? this.redraw() : this.shown.forEach((pane) => pane.present())));
    clearTimeout(this.resting);
    this.resting = setTimeout(() => {
      if (isStale()) this.redraw();
      this.showLegend();
      this.tellWindow();
    }, 160);
  }

  // The server draws a large graph, and must know what is in sight.
  tellWindow() {
    const [pane, whole] = [this.panes[0], this.scene.window[0] === -0.52];
    if (this.scene.complete || this.look.view === "physics" || this.isMatrix || (whole && this.camera.isFitted && !this.news.window)) return;
    const { width, height } = pane.frame;
    const window = [...pane.toGraph([0, height]), ...pane.toGraph([width, 0])];
    if (String(window) !== String(this.news.window ?? this.scene.window)) this.tell({ window, width: Math.round(width * Math.max(devicePixelRatio, 1.5)) });
  }

  shift(node, dx, dy) {
    for (const side of node < 0 ? [] : this.scene.sides) [side.x[node], side.y[node]] = [side.x[node] + dx, side.y[node] + dy];
  }

  // The rest is drawn once without the node, so that each frame paints only its own edges.
  drag(node, dx, dy) {
    const id = this.scene.nodes.id[node];
    const [x, y] = this.moved[id] ?? [0, 0];
    this.moved[id] = [x + dx, y + dy];
    this.shift(node, dx, dy);
    this.tip.hidden = true;
    if (this.lifted === node) return this.nextFrame(() => this.shown.forEach((pane) => pane.present()));
    this.lifted = node;
    this.redraw();
  }

  drop() {
    this.lifted = undefined;
    this.redraw();
    this.tell({ moved: this.moved });
    this.toolbar.show();
  }

  putBack() {
    this.host.tell({ key: this.scene.key, moved: {}, turn: (this.turn = Math.max(Date.now(), this.turn + 1)) });
  }

  hover(found, pane, point) {
    if (JSON.stringify(found) !== JSON.stringify(this.hovered)) {
      this.hovered = found;
      this.shown.forEach((each) => each.present());
    }
    const isNews = found && JSON.stringify(found) !== JSON.stringify(this.focus);
    this.showTip(isNews && (found.nodes ? nodeCard(this.scene, found.nodes[0], pane.side.role !== LEFT) : edgeCard(this.scene, found.edge, pane.side)), pane.canvas, point);
  }

  showTip(parts, over, point) {
    this.tip.hidden = !parts;
    if (!parts) return;
    this.tip.replaceChildren(...parts);
    const [inner, outer] = [over, this.stage].map((each) => each.getBoundingClientRect());
    const [x, y] = [inner.left - outer.left + point[0], inner.top - outer.top + point[1]];
    const flipped = (at, size, room) => (at + 16 + size > room ? at - 12 - size : at + 16);
    this.tip.style.left = `${Math.max(flipped(x, this.tip.offsetWidth, this.stage.clientWidth), 0)}px`;
    this.tip.style.top = `${Math.max(flipped(y, this.tip.offsetHeight, this.stage.clientHeight), 0)}px`;
  }

  click(found, pane, point) {
    const { nodes, edges, picking } = this.scene;
    const number = edges.numbers[found?.edge];
    this.tip.hidden = true;
    this.say(this.selected.message ?? "");
    if (number) this.host.clicked?.({ shortcut: number });
    else if (picking && found?.nodes) this.host.clicked?.({ node: nodes.id[found.nodes[0]] });
    else if (found?.nodes) this.choose({ nodes: [nodes.id[found.nodes[0]]] });
    else if (this.focus && (!found || this.scene.total.edges > FEW_EDGES)) this.choose({ nodes: [] });
    else if (found) this.choose({ edge: [0, 1].map((k) => nodes.id[edges.ends[2 * found.edge + k]]) });
    else if (pane.context.isPictured) this.tell({ select: { near: pane.toGraph(point), side: pane.side.role % 2 } });
  }

  // By the nodes' ids, which stay the same whatever part of a large graph is in sight.
  choose(select) {
    this.selected = { nodes: [], ...select };
    this.tell({ select });
    if (select.edge || select.nodes.length === 1) this.toolbar.setOpen(false);
    this.showSelection();
    this.shown.forEach((pane) => (pane.live ? pane.live.show(pane.context) : pane.present()));
  }

  showSelection() {
    const [{ nodes: { id }, edges: { ends } }, { nodes, edge, message, search = "" }] = [this.scene, this.selected];
    const wanted = new Set(nodes);
    const found = wanted.size ? Array.from(id.keys()).filter((i) => wanted.has(id[i])) : [];
    const e = edge ? ends.findIndex((end, slot) => id[end] === edge[0] && id[ends[slot ^ 1]] === edge[1] && !(this.scene.directed && slot % 2)) >> 1 : -1;
    this.focus = found.length ? { nodes: found } : e >= 0 ? { edge: e } : undefined;
    this.card.hidden = found.length !== 1 && e < 0;
    if (!this.card.hidden) this.card.replaceChildren(...(e < 0 ? nodeCard(this.scene, found[0]) : edgeCard(this.scene, e)));
    if (found.length === 1 && this.host.clicked) this.card.append(button("Only its neighbourhood", "Filter the graph to this node and its neighbours", () => this.host.clicked({ neighbourhood: id[found[0]] })));
    if (found.length === 1) this.card.append(...tieLists(this.scene, found[0], (other) => this.choose({ nodes: [id[other]] })));
    this.matrix?.mark();
    this.say(message ?? "");
    if (search !== this.searched) this.toolbar.search.value = this.searched = search;
  }

  goToSelection() {
    const [found, isSought] = [this.focus?.nodes, Boolean(this.selected.search)];
    if (!found || !(isSought || (found.length === 1 && (this.scene.total.nodes > 100 || !this.camera.isFitted)))) return;
    if (this.isMatrix) this.matrix.goTo(found);
    else if (isSought || !this.scene.ownLayout) this.camera.look(...viewOf(this.scene, this.shown, found));
  }

  find(text) {
    if (!text.trim()) return this.choose({ nodes: [] });
    if (!this.scene.searchable && this.host.tell) return this.tell({ select: { search: text } });
    const { nodes, message } = findNodes(this.scene.nodes, text);
    this.choose({ nodes: nodes.map((i) => this.scene.nodes.id[i]), message, search: text });
    this.goToSelection();
  }

  close() {
    this.resizing.disconnect();
    this.matrix?.close();
    this.presenter.close();
    this.previewer.close();
    window.removeEventListener("graphshed-following", this.showLater);
    clearTimeout(this.resting);
    clearTimeout(this.writing);
    cancelAnimationFrame(this.gliding);
    this.panes.forEach((pane) => (pane.live = pane.live?.close()));
  }
}

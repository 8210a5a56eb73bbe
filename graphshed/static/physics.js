// One side under vis-network's physics. It stays mounted, so that a new result only swaps edges.

class PhysicsPane {
  constructor(view, parent) {
    Object.assign(this, { view, nodes: new vis.DataSet(), edges: new vis.DataSet(), root: element("div", { class: "live" }) });
    parent.append(this.root);
    this.network = new vis.Network(this.root, { nodes: this.nodes, edges: this.edges }, {
      layout: { improvedLayout: false },
      nodes: { shape: "dot", borderWidth: 1 },
      edges: { smooth: false, arrows: { to: { scaleFactor: 0.6 } } },
      interaction: { zoomView: false, selectConnectedEdges: true },
      physics: { stabilization: false, solver: "forceAtlas2Based", forceAtlas2Based: { gravitationalConstant: -40, centralGravity: 0.012, springLength: 50, springConstant: 0.1 } },
    });
    const allowZoom = (zoomView) => () => this.network.setOptions({ interaction: { zoomView } });
    this.root.addEventListener("pointerdown", allowZoom(true));
    this.root.addEventListener("pointerleave", allowZoom(false));
    this.network.on("click", ({ nodes }) => view.scene.complete && view.choose({ nodes }));
    // The same node is pulled on the other side.
    const other = () => view.panes.map((pane) => pane.live).find((live) => live && live !== this);
    this.network.on("dragging", ({ nodes: [id] }) => other()?.nodes.get(id ?? -1) && other().nodes.update({ id, fixed: true, ...this.network.getPosition(id) }));
    this.network.on("dragEnd", ({ nodes: [id] }) => other()?.nodes.get(id ?? -1) && other().nodes.update({ id, fixed: false, x: undefined, y: undefined }));
    this.network.on("dragStart", () => clearInterval(this.fitting));
  }

  show(pane) {
    const { scene, side, theme } = pane;
    const { id, size, bySize } = scene.nodes;
    const living = bySize.filter((i) => !(side.marks[i] & GONE) && !isHidden(pane, i));
    const [spread, large] = [90 * Math.sqrt(id.length + 9), Math.max(Math.sqrt(id.length) / 6, 1)];
    const isNew = this.key !== `${scene.key} ${id.length} ${id[0]}`;
    this.key = `${scene.key} ${id.length} ${id[0]}`;
    if (isNew) this.nodes.clear();
    const most = pane.look.labels === "all" || id.length <= 45 ? Infinity : +(pane.look.labels || 14);
    const nodes = living.map((i, rank) => {
      const { fill, ring = theme.ground, shape = "dot" } = nodeStyle(pane, side.marks[i], colourOf(pane, i));
      const colour = { background: fill, border: ring };
      const start = this.nodes.get(id[i]) ? {} : { x: spread * side.x[i], y: -spread * side.y[i] };
      const font = { color: theme.text, size: 15 * large, strokeWidth: 4, strokeColor: theme.ground };
      return { id: id[i], label: rank < most ? labelOf(pane, i).slice(0, 24) : " ", shape, size: large * (5 + 10 * size[i]), font, color: { ...colour, highlight: { ...colour, border: theme.text } }, ...start };
    });
    const edges = Array.from(side.edges.keys()).filter((e) => hasEdge(pane, e) && scene.edges.kind[e] !== CANDIDATE).map((e) => {
      const [from, to] = [id[scene.edges.ends[2 * e]], id[scene.edges.ends[2 * e + 1]]];
      const color = { color: kindOn(pane, e) === ADDED ? scene.ink.added : scene.ink.neutral, highlight: theme.text, opacity: 0.7 };
      return { id: `${from} ${to}`, from, to, color, width: large * edgeWidth(pane, side.edges[e] & LEVEL), arrows: scene.directed ? "to" : "" };
    });
    const signature = JSON.stringify([nodes.map(({ x, y, ...rest }) => rest), edges]);
    for (const [set, items] of signature === this.signature && !isNew ? [] : [[this.nodes, nodes], [this.edges, edges]]) {
      const wanted = new Set(items.map((item) => item.id));
      set.remove(set.getIds().filter((each) => !wanted.has(each)));
      set.update(items);
    }
    this.signature = signature;
    this.network.selectNodes(this.view.selected.nodes.filter((each) => this.nodes.get(each)));
    if (isNew) this.keepInSight();
  }

  // For as long as the nodes are finding their places.
  keepInSight() {
    let turns = 0;
    clearInterval(this.fitting);
    this.fitting = setInterval(() => (++turns > 12 ? clearInterval(this.fitting) : this.network.fit()), 200);
  }

  zoom(factor) {
    clearInterval(this.fitting);
    if (factor) this.network.moveTo({ scale: this.network.getScale() * factor });
    else this.network.fit();
  }

  close() {
    clearInterval(this.fitting);
    this.network.destroy();
    this.root.remove();
  }
}

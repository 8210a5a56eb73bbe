// Draw a graph with vis-network's editing. Each edit is sent as the parts of sources/graph_link.py.

const TOOLS = {
  move: ["Move", "Drag a node, or click a node or an edge to change it"],
  node: ["Add nodes", "Click where a node should go"],
  edge: ["Add edges", "Drag from one node to another"],
};
const MEANINGS = [["", "No values"], ["strength", "Strengths"], ["length", "Lengths"], ["probability", "Probabilities"]];

class SketchPad {
  constructor(parent, { parts, ink, most }, host) {
    Object.assign(this, { host, ink, most, history: [], nodes: new vis.DataSet(), edges: new vis.DataSet() });
    this.tools = Object.entries(TOOLS).map(([tool, [title, help]]) => button(title, help, () => this.use(tool)));
    this.undoButton = button("Undo", "Take back the last edit (Ctrl-Z)", () => this.undo());
    this.removeButton = button("Delete", "Remove what is selected", () => this.remove());
    this.field = element("input", { type: "text", change: () => this.change(this.field.value.trim()) });
    this.meaning = element("select", { "aria-label": "Edge values", change: () => this.setMeaning() }, ...MEANINGS.map(([value, title]) => element("option", { value }, title)));
    this.hint = element("span", { role: "status" });
    this.board = element("div", { class: "board" });
    this.root = element("div", { class: "sketch" },
      element("div", { class: "toolbar" }, element("div", { class: "joined" }, ...this.tools), this.undoButton,
        button("Clear", "Start from a blank page", () => this.edit(() => (this.edges.clear(), this.nodes.clear(), this.use("node")))),
        button("Done", "Close the editor, and keep the graph", () => host.done(), { class: "done" })),
      this.board,
      element("div", { class: "toolbar under" }, this.meaning, this.field, this.removeButton, this.hint));
    parent.append(this.root);
    this.board.addEventListener("keydown", (event) => {
      if (event.key === "Delete" || event.key === "Backspace") this.remove();
      else if (event.key === "z" && (event.ctrlKey || event.metaKey)) this.undo();
    });
    this.network = new vis.Network(this.board, { nodes: this.nodes, edges: this.edges }, this.options(themeOf(this.root)));
    for (const event of ["select", "dragStart"]) this.network.on(event, () => this.showSelection());
    this.network.on("dragEnd", ({ nodes }) => this.tool === "move" && nodes.length && this.edit(() => this.network.storePositions()));
    this.resizing = new ResizeObserver(() => {
      this.network.redraw();
      if (this.nodes.length) this.network.fit();
    });
    this.resizing.observe(this.board);
    this.load(parts);
    this.use(parts.n.length ? "move" : "node");
  }

  options({ text, ground }) {
    const font = { color: text, size: 17, strokeWidth: 4, strokeColor: ground };
    const color = { background: this.ink.original, border: ground, highlight: { background: this.ink.reduced, border: text } };
    return {
      physics: false,
      layout: { improvedLayout: false },
      nodes: { shape: "dot", size: 12, color, font },
      edges: { smooth: false, width: 2, font, color: { color: this.ink.neutral, highlight: this.ink.reduced } },
      interaction: { selectConnectedEdges: false, zoomView: false },
      // vis-network insists on two arguments. Calling the second would put the tool down.
      manipulation: { enabled: false, addNode: (node, _) => this.addNode(node), addEdge: (edge, _) => this.addEdge(edge) },
    };
  }

  load(parts) {
    this.parts = parts;
    if (parts.m && !MEANINGS.some(([value]) => value === parts.m)) this.meaning.append(element("option", { value: parts.m }, "Times"));
    this.meaning.value = parts.m ?? "";
    this.edges.clear();
    this.nodes.clear();
    const factsOf = (id) => Object.fromEntries(Object.entries(parts.a ?? {}).map(([name, column]) => [name, column[id]]));
    this.nodes.add(parts.n.map((label, id) => ({ id, label, x: parts.p[id][0], y: -parts.p[id][1], facts: factsOf(id) })));
    this.edges.add(parts.e.map(([from, to], e) => this.edge(from, to, parts.w?.[e])));
    this.showSelection();
  }

  edge(from, to, amount) {
    return { id: `${from} ${to}`, from, to, amount, label: amount === undefined ? " " : shortNumber(amount), arrows: this.parts.d ? "to" : "" };
  }

  read() {
    const [nodes, edges, m] = [this.nodes.get(), this.edges.get(), this.meaning.value];
    const place = new Map(nodes.map(({ id }, i) => [id, i]));
    const a = this.parts.a && Object.fromEntries(Object.keys(this.parts.a).map((name) => [name, nodes.map(({ facts }) => facts?.[name] ?? null)]));
    return JSON.parse(JSON.stringify({
      n: nodes.map(({ label }) => label),
      p: nodes.map(({ x, y }) => [Math.round(x), -Math.round(y)]),
      e: edges.map(({ from, to }) => [place.get(from), place.get(to)]),
      ...(m && { m, w: edges.map(({ amount }) => amount) }),
      a,
      d: this.parts.d,
    }));
  }

  edit(work) {
    this.history.push(this.parts);
    work();
    this.parts = this.read();
    this.host.send(this.parts);
    this.showSelection();
    // vis-network leaves its mode whenever the data change.
    setTimeout(() => this.use(this.tool));
  }

  undo() {
    if (!this.history.length) return;
    this.load(this.history.pop());
    this.use(this.tool);
    this.host.send(this.parts);
  }

  use(tool, hint = TOOLS[tool][1]) {
    this.tool = tool;
    this.tools.forEach((each, i) => each.setAttribute("aria-pressed", Object.keys(TOOLS)[i] === tool));
    this.hint.textContent = hint;
    this.network[{ move: "disableEditMode", node: "addNodeMode", edge: "addEdgeMode" }[tool]]();
  }

  addNode({ x, y }) {
    if (this.nodes.length >= this.most[0]) return this.use("move", `A sketch takes up to ${this.most[0]} nodes.`);
    const names = Array.from({ length: 200 }, (_, i) => (i < 26 ? String.fromCharCode(97 + i) : String(i - 25)));
    const label = names.find((name) => !this.parts.n.includes(name));
    this.edit(() => this.nodes.add({ id: Math.max(-1, ...this.nodes.getIds()) + 1, label, x, y }));
  }

  addEdge({ from, to }) {
    const isThere = this.edges.get(`${from} ${to}`) || (!this.parts.d && this.edges.get(`${to} ${from}`));
    if (this.edges.length >= this.most[1]) this.use("move", `A sketch takes up to ${this.most[1]} edges.`);
    else if (from !== to && !isThere) this.edit(() => this.edges.add(this.edge(from, to, this.usualValue())));
  }

  usualValue() {
    return { "": undefined, probability: 0.5, time: Math.max(0, ...(this.parts.w ?? [])) }[this.meaning.value] ?? (this.meaning.value ? 1 : undefined);
  }

  setMeaning() {
    const fits = (amount) => this.meaning.value && amount !== undefined && this.allows(amount);
    this.edit(() => this.edges.update(this.edges.map(({ from, to, amount }) => this.edge(from, to, fits(amount) ? amount : this.usualValue()))));
  }

  allows(amount) {
    return Number.isFinite(amount) && ({ probability: amount >= 0 && amount <= 1, length: amount >= 0 }[this.meaning.value] ?? true);
  }

  get selected() {
    const { nodes: [node], edges: [edge] } = this.network.getSelection();
    return node === undefined ? { edge: edge && this.edges.get(edge) } : { node: this.nodes.get(node) };
  }

  showSelection() {
    const { node, edge } = this.selected;
    this.field.hidden = this.removeButton.hidden = !node && !edge;
    this.field.value = node?.label ?? edge?.amount ?? "";
    this.field.placeholder = this.field.ariaLabel = node ? "Name" : "Value";
    this.undoButton.disabled = !this.history.length;
  }

  change(text) {
    const { node, edge } = this.selected;
    if (node && text && !this.parts.n.includes(text)) return this.edit(() => this.nodes.update({ id: node.id, label: text }));
    if (node || !edge) return (this.hint.textContent = "Each node needs a name of its own.");
    if (!text || !this.allows(+text)) return (this.hint.textContent = `That is no ${this.meaning.value || "number"}.`);
    this.meaning.value ||= "strength";
    this.edit(() => this.edges.update(this.edges.map(({ id, from, to, amount }) => this.edge(from, to, id === edge.id ? +text : (amount ?? 1)))));
  }

  remove() {
    const { node, edge } = this.selected;
    if (!node && !edge) return;
    this.edit(() => {
      this.edges.remove(node ? this.network.getConnectedEdges(node.id) : edge.id);
      if (node) this.nodes.remove(node.id);
    });
  }
}

export default function ({ data: [data], parentElement, setStateValue, setTriggerValue }) {
  const host = { send: (parts) => setStateValue("parts", parts), done: () => setTriggerValue("done", true) };
  library("vis").then(() => ((parentElement.pad ??= new SketchPad(parentElement, data, host)).host = host));
  return () => {
    parentElement.pad?.resizing.disconnect();
    parentElement.pad?.network.destroy();
  };
}

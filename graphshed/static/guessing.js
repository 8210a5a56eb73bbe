// Guess first: the student picks as many edges as the algorithm may, before seeing it run.

class Guess {
  constructor(player) {
    Object.assign(this, { player, chosen: new Set(), isOn: false });
    this.button = button("Guess first", "Pick the edges yourself, and see your score", () => this.start());
    this.panel = element("div", { class: "guess", hidden: "" });
    player.drawing.addEventListener("keydown", this.onKey);
  }

  start() {
    this.toggle();
    if (this.isOn) this.player.drawing.focus({ preventScroll: true });
    if (this.isOn && this.player.drawing.matches(":focus-visible")) this.moveTo(this.order[0]);
  }

  leave() {
    this.toggle(false);
    this.button.focus();
  }

  // The panel is there throughout, so that the graph does not move when the marks come.
  toggle(isOn = !this.isOn) {
    Object.assign(this, { isOn, chosen: new Set(), cursor: undefined, isRefused: false });
    this.button.setAttribute("aria-pressed", isOn);
    this.player.drawing.setAttribute("role", isOn ? "application" : "img");
    this.panel.hidden = !isOn;
    this.player.jump(0);
  }

  get pairs() {
    return this.player.data.guess.pairs;
  }

  get isAdding() {
    return this.player.data.candidates.length > 0;
  }

  // The choices, node by node.
  get order() {
    const { pairs } = this;
    return [...pairs.keys()].sort((a, b) => pairs[a][0] - pairs[b][0] || pairs[a][1] - pairs[b][1]);
  }

  onKey = (event) => {
    if (!this.isOn || event.ctrlKey || event.metaKey || event.altKey) return;
    const { order, pairs, cursor } = this;
    const place = order.indexOf(cursor);
    const firsts = order.filter((each, i) => !i || pairs[each][0] !== pairs[order[i - 1]][0]);
    const node = firsts.findIndex((each) => pairs[each][0] === pairs[cursor]?.[0]);
    const to = {
      ArrowRight: order[(place + 1) % order.length], ArrowLeft: order.at(Math.max(place, 0) - 1),
      ArrowDown: firsts[(node + 1) % firsts.length], ArrowUp: firsts.at(Math.max(node, 0) - 1),
      Home: order[0], End: order.at(-1),
    }[event.key];
    if (to !== undefined) this.moveTo(to);
    else if (event.key === "Escape") this.leave();
    else if (event.key !== " " && event.key !== "Enter") return;
    else if (cursor === undefined) this.moveTo(order[0]);
    else this.pick(cursor);
    event.preventDefault();
    event.stopPropagation();
  };

  moveTo(choice) {
    const { camera, data, frame } = this.player;
    Object.assign(this, { cursor: choice, isRefused: false });
    const [x, y] = along(pairPath(data, frame)(this.pairs[choice]), 0.5);
    if (x > 0 && y > 0 && x < frame.width && y < frame.height) this.player.draw();
    else camera.look((x - frame.dx) / frame.scale, (frame.dy - y) / frame.scale, camera.zoom);
  }

  click(point, frame) {
    const gaps = this.pairs.map(pairPath(this.player.data, frame)).map((path) => gapTo(point, path));
    const nearest = gaps.indexOf(Math.min(...gaps));
    this.cursor = undefined;
    if (gaps[nearest] <= 14) this.pick(nearest);
  }

  pick(choice) {
    const { data, host } = this.player;
    this.isRefused = !this.chosen.has(choice) && this.chosen.size === data.guess.count;
    if (!this.isRefused && !this.chosen.delete(choice)) this.chosen.add(choice);
    if (!this.isRefused && this.chosen.size === data.guess.count) host.guess({ key: data.key, chosen: [...this.chosen] });
    this.player.draw();
  }

  get isMarked() {
    const { marks, chosen } = this.player.data.guess;
    return Boolean(marks) && chosen.length === this.chosen.size && chosen.every((each) => this.chosen.has(each));
  }

  showPanel() {
    const { goal, marks } = this.player.data.guess;
    const row = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
    this.panel.replaceChildren(
      element("p", {}, element("strong", {}, "Your goal. "), goal),
      this.isMarked
        ? element("table", { class: "marks" }, row("th", marks.header), ...marks.rows.map((cells) => row("td", cells)))
        : element("p", { class: "keys" }, "Click an edge to choose it, and again to take it back. By keyboard, ← and → go from edge to edge, ↑ and ↓ from node to node, Space chooses and Esc leaves."));
  }

  get why() {
    const { labels, guess: { count, verdict } } = this.player.data;
    const on = this.cursor === undefined ? "" : ` You are on ${this.pairs[this.cursor].map((node) => labels[node]).join("–")}${this.chosen.has(this.cursor) ? ", which is chosen" : ""}.`;
    if (this.isRefused) return `You have your ${count} already. Take one back first.${on}`;
    if (this.isMarked) return `${verdict} Change your choice, or press Forward to watch it run.${on}`;
    return `Choose ${count} ${this.isAdding ? "shortcut" : "edge"}${count === 1 ? "" : "s"} to ${this.isAdding ? "add" : "keep"}. You have ${this.chosen.size}.${on}`;
  }

  // A step for the player to draw.
  shapes(frame, theme) {
    const { data } = this.player;
    const [styles, { shares, values, numbers }, picked] = [stepStyles(data.ink), data.guess, [...this.chosen].map((each) => this.pairs[each])];
    const held = (node) => picked.filter((pair) => pair.includes(node)).length;
    const blank = {
      put: (this.isAdding ? data.edges : []).map((pair) => [pair, 1]), drop: [], dropNodes: [], lookedAt: [], sides: [[], []], numbers,
      nodeText: shares.map((share, node) => [node, `${held(node)} of ${share}`]), edgeText: [], nodeWorking: [],
      edgeWorking: values.map((text, each) => [this.pairs[each], text]),
    };
    const shapes = composeStep({ ...data, steps: [blank], candidates: [] }, 0, frame, theme);
    const path = pairPath(data, frame);
    shapes.lines.push(
      { ...styles.absent, name: "absent", width: 2.2, alpha: 0.9, shapes: this.pairs.map(path) },
      { ...styles.weighed, name: "weighed", width: 14, alpha: 0.55, shapes: this.cursor === undefined ? [] : [path(this.pairs[this.cursor])] },
      { ...styles.changed, name: "changed", shapes: picked.map(path) });
    return { ...shapes, why: this.why };
  }
}

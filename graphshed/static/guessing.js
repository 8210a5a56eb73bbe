// Guess first: the student picks as many edges as the algorithm may, before seeing it run.

class Guess {
  constructor(player) {
    Object.assign(this, { player, chosen: new Set(), isOn: false });
    this.button = button("Guess first", "Pick the edges yourself, and see your score", () => this.toggle());
    this.table = element("table", { class: "marks", hidden: "" });
  }

  toggle(isOn = !this.isOn) {
    Object.assign(this, { isOn, chosen: new Set() });
    this.button.setAttribute("aria-pressed", isOn);
    this.player.jump(0);
  }

  get isAdding() {
    const { edges, guess } = this.player.data;
    return !edges.some((pair) => String(pair) === String([...guess.pairs[0]].sort((a, b) => a - b)));
  }

  pathsIn(frame) {
    const path = pairPath(this.player.data, frame);
    return this.player.data.guess.pairs.map((pair) => path([...pair].sort((a, b) => a - b)));
  }

  click(point, frame) {
    const { data, host } = this.player;
    const gaps = this.pathsIn(frame).map((path) => gapTo(point, path));
    const nearest = gaps.indexOf(Math.min(...gaps));
    if (gaps[nearest] > 14) return;
    if (!this.chosen.delete(nearest) && this.chosen.size < data.guess.count) this.chosen.add(nearest);
    if (this.chosen.size === data.guess.count) host.guess({ key: data.key, chosen: [...this.chosen] });
    this.player.draw();
  }

  // A step for the player to draw, and the words that go with it.
  shapes(frame, theme) {
    const { data } = this.player;
    const [styles, paths, { count, chosen, marks }] = [stepStyles(data.ink), this.pathsIn(frame), data.guess];
    const blank = { put: this.isAdding ? data.edges.map((pair) => [pair, 1]) : [], drop: [], dropNodes: [], lookedAt: [], nodeText: [], edgeText: [], sides: [[], []] };
    const shapes = composeStep({ ...data, steps: [blank] }, 0, frame, theme);
    shapes.lines.push(
      { ...styles.absent, name: "absent", width: 2.2, alpha: 0.9, shapes: paths },
      { ...styles.changed, name: "changed", shapes: paths.filter((_, i) => this.chosen.has(i)) });
    const isMarked = marks && chosen.length === this.chosen.size && chosen.every((each) => this.chosen.has(each));
    const row = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
    this.table.hidden = !isMarked;
    if (isMarked) this.table.replaceChildren(row("th", marks.header), ...marks.rows.map((cells) => row("td", cells)));
    const asked = `Click the ${count} ${this.isAdding ? "shortcuts that you would add" : "edges that you would keep"}. You have ${this.chosen.size}.`;
    return { ...shapes, why: isMarked ? "Here is how you did. Change your choice, or press Forward to watch the algorithm." : asked };
  }
}

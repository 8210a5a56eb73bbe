// Steps through a recorded run. All of it is in the browser, so stepping never asks the server.

class Player {
  constructor(parent) {
    this.back = button("◀ Back", "The step before (left arrow)", () => this.jump(this.index - 1));
    this.forward = button("Forward ▶", "The next step (right arrow)", () => this.jump(this.index + 1));
    this.play = button("Play", "Step on by itself", () => this.setPlaying(!this.timer));
    this.scrubber = element("input", { type: "range", min: 0, "aria-label": "Step", title: "Drag through the steps", input: () => this.jump(+this.scrubber.value) });
    this.count = element("span", { class: "count" });
    this.why = element("p", { class: "why", role: "status" });
    this.drawing = svgElement("svg", { class: "drawing", tabindex: 0, role: "img", "aria-label": "The graph at this step. Plus and minus zoom, 0 fits." });
    this.objective = element("div", { class: "objective" });
    this.legend = element("div", { class: "legend" });
    this.camera = new Camera(() => this.draw());
    this.camera.attach(this.drawing, { arrows: false });
    this.root = element("div", { class: "player" },
      element("div", { class: "toolbar" }, element("div", { class: "joined" }, this.back, this.play, this.forward), this.scrubber, this.count,
        button("Fit", "Show the whole graph", () => this.camera.fit())),
      element("div", { class: "telling" }, this.why, this.objective), this.drawing, this.legend);
    parent.append(this.root);
    this.resizing = new ResizeObserver(() => this.data && this.draw());
    this.resizing.observe(this.drawing);
    document.addEventListener("keydown", this.onKey);
  }

  // Anywhere on the page, unless a control has a use for the arrows itself.
  onKey = (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const busy = event.composedPath()[0].closest?.("input, textarea, [role=slider], [role=tab], [role=radio]");
    if (!by || busy || event.altKey || event.metaKey) return;
    event.preventDefault();
    this.jump(this.index + by);
  };

  update(data) {
    const fresh = this.data?.key !== data.key;
    Object.assign(this, { data, theme: themeOf(this.root) });
    const styles = stepStyles(data.ink);
    const names = { present: "in the graph", changed: "just added or changed", dropped: "just dropped", weighed: "looked at", absent: "left out" };
    this.legend.replaceChildren(...Object.entries(names).map(([name, text]) => legendItem(text, this.theme, [{ ...styles[name], shapes: [[1, 7, 25, 7]] }])));
    if (data.terminals.length) this.legend.append(legendItem("terminal", this.theme, [], [{ shape: "square", fill: this.theme.text, shapes: [[7, 7, 5]] }]));
    this.legend.append(element("span", {}, data.numbers));
    if (!fresh) return this.draw();
    const [xs, ys] = [0, 1].map((axis) => data.places.map((place) => place[axis]));
    const bounds = [Math.min(...xs, 0), Math.min(...ys, 0), Math.max(...xs, 0), Math.max(...ys, 0)];
    this.scrubber.max = data.steps.length - 1;
    this.jump(0);
    this.camera.cover(bounds, bounds, 42);
  }

  jump(index) {
    this.setPlaying(false);
    this.index = Math.min(Math.max(index, 0), this.data.steps.length - 1);
    this.draw();
  }

  setPlaying(playing) {
    const last = this.data.steps.length - 1;
    const tick = () => {
      this.index = Math.min(this.index + 1, last);
      if (this.index === last) this.setPlaying(false);
      this.draw();
    };
    clearInterval(this.timer);
    this.timer = playing ? setInterval(tick, Math.min(Math.max(40000 / last, 150), 1600)) : undefined;
    this.play.textContent = playing ? "Pause" : "Play";
    if (playing && this.index === last) this.index = -1;
    if (playing) tick();
  }

  draw() {
    const { data, index, theme } = this;
    const frame = this.camera.frame(this.drawing.clientWidth, this.drawing.clientHeight);
    this.drawing.replaceChildren(...toSvg(composeStep(data, index, frame, theme), theme));
    this.why.textContent = data.steps[index].why;
    this.count.textContent = `Step ${index + 1} of ${data.steps.length}`;
    this.scrubber.value = index;
    this.objective.replaceChildren(
      element("span", {}, data.objective, element("strong", {}, shortNumber(data.steps[index].objective))), this.sparkline());
  }

  sparkline() {
    const values = this.data.steps.map((step) => step.objective);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const points = values.map((value, i) => [4 + (112 * i) / Math.max(values.length - 1, 1), 38 - (34 * (value - low)) / (high - low || 1)]);
    const line = (shown, more) => svgElement("polyline", { points: shown.join(" "), fill: "none", "stroke-width": 1.8, ...more });
    const [cx, cy] = points[this.index];
    return svgElement("svg", { width: 120, height: 42, "aria-hidden": true },
      line(points, { stroke: this.data.ink.neutral, opacity: 0.3 }),
      line(points.slice(0, this.index + 1), { stroke: this.data.ink.reduced }),
      svgElement("circle", { cx, cy, r: 3.5, fill: this.data.ink.reduced }));
  }

  close() {
    clearInterval(this.timer);
    this.resizing.disconnect();
    document.removeEventListener("keydown", this.onKey);
  }
}

export default function ({ data, parentElement }) {
  const player = (parentElement.player ??= new Player(parentElement));
  player.update(data);
  return () => player.close();
}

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
    this.camera.attach(this.drawing, { arrows: false, onClick: (point) => this.click(point) });
    this.guess = new Guess(this);
    this.presenter = new Presenter(this);
    this.presenter.caption.hidden = true;
    this.root = element("div", { class: "player" },
      element("div", { class: "toolbar" }, element("div", { class: "joined" }, this.back, this.play, this.forward), this.scrubber, this.count,
        button("Fit", "Show the whole graph", () => this.camera.fit()), this.guess.button, this.presenter.button),
      element("div", { class: "telling" }, this.why, this.objective),
      element("div", { class: "stage" }, this.drawing, this.guess.panel), this.legend, this.presenter.root);
    parent.append(this.root);
    this.resizing = new ResizeObserver(() => this.data && this.draw());
    this.resizing.observe(this.drawing);
    document.addEventListener("keydown", this.onKey);
  }

  // Anywhere on the page, unless a control has a use for the arrows itself.
  onKey = (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const busy = event.composedPath()[0].closest?.("input, textarea, select, [role=slider], [role=tab], [role=radio]");
    if (!by || busy || event.altKey || event.metaKey) return;
    event.preventDefault();
    this.jump(this.index + by);
  };

  page(by) {
    this.jump(this.index + by);
  }

  update(data, host) {
    const old = this.data;
    Object.assign(this, { data, host, theme: themeOf(this.root) });
    this.presenter.offer(data.control, host.set);
    this.guess.button.hidden = !data.guess;
    if (old?.key === data.key && old.lesson === data.lesson) return this.draw();
    // One who is looking at the end wants to see where an edit leads.
    const isSameLesson = old?.lesson === data.lesson;
    const wasAtEnd = old && this.index > 0 && this.index === old.steps.length - 1;
    this.scrubber.max = data.steps.length - 1;
    this.guess.toggle(this.guess.isOn && Boolean(data.guess));
    if (!this.guess.isOn) this.jump(isSameLesson ? wasAtEnd * data.steps.length : data.start);
    const [xs, ys] = [0, 1].map((axis) => data.places.map((place) => place[axis]));
    const bounds = [Math.min(...xs, 0), Math.min(...ys, 0), Math.max(...xs, 0), Math.max(...ys, 0)];
    if (old?.graphKey !== data.graphKey) this.camera.cover(bounds, bounds, 46);
    if (data.zoom && !isSameLesson) this.camera.showZoom(data.zoom);
  }

  jump(index) {
    if (index > 0 && this.guess.isOn) this.guess.toggle(false);
    this.setPlaying(false);
    this.index = Math.min(Math.max(index, 0), this.data.steps.length - 1);
    this.draw();
  }

  get frame() {
    return this.camera.frame(this.drawing.clientWidth, this.drawing.clientHeight);
  }

  click(point) {
    if (this.guess.isOn) return this.guess.click(point, this.frame);
    const gaps = placesIn(this.data, this.frame).map(([x, y]) => Math.hypot(x - point[0], y - point[1]));
    const node = gaps.indexOf(Math.min(...gaps));
    if (this.data.terminals.length && gaps[node] < 18 * this.camera.type) this.host.clicked?.({ node });
  }

  // Only what this step shows.
  showLegend({ lines, texts, numbers, hidesNumbers }) {
    const { data, theme } = this;
    const names = this.guess.isOn
      ? { present: "in the graph", absent: "to choose from", changed: "your choice", weighed: "where you are" }
      : { present: "in the graph", changed: "just added or changed", dropped: "just dropped", weighed: "shaded: looked at", absent: "left out", candidate: "candidate" };
    const shown = Object.keys(names).filter((name) => lines.some((each) => each.name === name && each.shapes.length));
    this.legend.replaceChildren(...shown.map((name) => legendItem(names[name], theme, [{ ...stepStyles(data.ink)[name], shapes: [[1, 7, 25, 7]] }])));
    if (data.terminals.length) this.legend.append(legendItem(this.host.clicked ? "terminal; click a node to add or remove one" : "terminal", theme, [], [{ shape: "square", fill: theme.text, shapes: [[7, 7, 5]] }]));
    if (numbers && (texts.some((each) => each.isNumber) || data.steps[this.index].sides.some((side) => side.length))) this.legend.append(element("span", {}, numbers));
    if (hidesNumbers) this.legend.append(element("span", {}, "Zoom in to see all the numbers."));
  }

  writeAddress() {
    clearTimeout(this.writing);
    if (this.host.set) this.writing = setTimeout(() => (writeInAddress("step", this.index ? this.index + 1 : ""), writeInAddress("zoom", this.camera.zoomText)), 120);
  }

  setPlaying(playing) {
    if (playing && this.guess.isOn) this.guess.toggle(false);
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
    if (this.guess.isOn) this.guess.showPanel();
    const shapes = this.guess.isOn ? this.guess.shapes(this.frame, theme) : composeStep(data, index, this.frame, theme);
    this.drawing.replaceChildren(...toSvg(shapes, theme));
    this.why.textContent = shapes.why ?? data.steps[index].why;
    this.objective.hidden = this.guess.isOn;
    this.showLegend(shapes);
    this.writeAddress();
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
    clearTimeout(this.writing);
    this.presenter.close();
    this.resizing.disconnect();
    document.removeEventListener("keydown", this.onKey);
  }
}

export default function ({ data: [data], parentElement, setStateValue, setTriggerValue }) {
  const player = (parentElement.player ??= new Player(parentElement));
  player.update(data, {
    guess: (guess) => setStateValue("guess", guess),
    clicked: (what) => setTriggerValue("clicked", what),
    set: (value) => setTriggerValue("set", [data.control.name, value]),
  });
  return () => player.close();
}

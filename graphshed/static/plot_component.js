// A plot with its title, caption and CSV. It is redrawn in place, which takes a fraction of the
// time of a new one, and waits its turn so that the picture and the scores come first.
// On Explore it follows the slider, by what frontend/following.js knows.

class PlotView {
  constructor(parent) {
    this.title = element("strong");
    this.caption = element("p", { class: "quiet" });
    this.place = element("div", { role: "figure" });
    this.root = element("div", { class: "chart" },
      element("header", {}, this.title, button("CSV", "Save the numbers. For an image, point at the plot and click the camera.", () => this.save())),
      this.place, this.caption);
    parent.append(this.root);
    this.resizing = new ResizeObserver(() => this.width && this.width !== this.place.clientWidth && this.follow(this.drawn = undefined));
    this.resizing.observe(this.place);
    window.addEventListener("graphshed-following", this.follow);
  }

  // A stop brings only the figure, so its numbers are saved when the server has confirmed them.
  save() {
    this.isSaving = this.wanted !== this.data;
    if (!this.isSaving) saveFile(new Blob([this.data.csv], { type: "text/csv" }), `${this.data.name}.csv`);
  }

  show(data) {
    const { color } = getComputedStyle(this.root);
    if (color !== this.color) this.drawn = undefined;
    Object.assign(this, { data, color });
    this.title.title = data.help ?? "";
    this.place.style.height = `${JSON.parse(data.figure).layout.height}px`;
    this.follow();
    if (this.wanted === data || !this.width) this.write(data);
    if (this.isSaving) this.save();
  }

  write({ title, caption }) {
    if (this.place.ariaLabel === `${title}. ${caption}`) return;
    [this.title.textContent, this.caption.textContent, this.place.ariaLabel] = [title, caption, `${title}. ${caption}`];
  }

  follow = () => {
    const { data } = this;
    const { answer, isAt } = (data.place && window.graphshedFollowing) || {};
    this.wanted = !isAt || isAt(data.place) ? data : answer?.charts?.find(({ key }) => key === data.key);
    const isDrawn = Boolean(this.wanted) && this.wanted.figure === this.drawn;
    this.root.classList.toggle("stale", !isDrawn);
    if (isDrawn) this.write(this.wanted);
    if (isDrawn || !this.wanted || this.isWaiting) return;
    this.isWaiting = true;
    window.graphshedPlots = Promise.resolve(window.graphshedPlots).then(() => this.draw()).catch(reportError);
  };

  // Plotly takes as long as a whole step of a drag, so it waits for the thumb to rest.
  async draw() {
    const pause = (ms) => new Promise((wake) => setTimeout(wake, ms));
    if (window.graphshedFollowing?.isHeld || !(performance.now() < window.graphshedPlotsUntil)) {
      await pause(globalThis.Plotly ? 0 : 150);
      window.graphshedPlotsUntil = performance.now() + 150; // for so long, the page can wait
    }
    await library("Plotly");
    while (window.graphshedFollowing?.isMoving) await pause(10);
    this.isWaiting = false;
    const [isNew, figure] = [!this.width, this.wanted?.figure];
    if (!figure || figure === this.drawn || !this.place.isConnected) return;
    this.width = this.place.clientWidth || 400;
    const { data, layout } = JSON.parse(figure);
    this.drawn = undefined;
    await drawPlot(this.place, { data, layout: { ...layout, width: this.width }, config: { ...this.data.config, responsive: false } });
    this.drawn = figure;
    this.follow();
    // The server would look for the point in its own figure.
    if (isNew) this.place.on("plotly_click", ({ points: [{ x, y, pointIndex, data: { legendgroup } }] }) => this.drawn === this.data.figure && this.clicked?.({ x, y, index: pointIndex, series: legendgroup }));
  }
}

export default function ({ data: [data], parentElement, setTriggerValue }) {
  const view = (parentElement.plotView ??= new PlotView(parentElement));
  view.clicked = data.isClickable ? (point) => setTriggerValue("clicked", point) : undefined;
  view.show(data);
  return () => {
    view.resizing.disconnect();
    window.removeEventListener("graphshed-following", view.follow);
    if (view.width) Plotly.purge(view.place);
  };
}

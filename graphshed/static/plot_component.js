// A plot with its title, caption and CSV. It is redrawn in place, which takes a fraction of the
// time of a new one, and waits its turn so that the picture and the scores come first.

class PlotView {
  constructor(parent) {
    this.title = element("strong");
    this.caption = element("p", { class: "quiet" });
    this.place = element("div", { role: "figure" });
    const save = () => saveFile(new Blob([this.data.csv], { type: "text/csv" }), `${this.data.name}.csv`);
    this.root = element("div", { class: "chart" },
      element("header", {}, this.title, button("CSV", "Save the numbers. For an image, point at the plot and click the camera.", save)),
      this.place, this.caption);
    parent.append(this.root);
    this.resizing = new ResizeObserver(() => this.width && this.width !== this.place.clientWidth && this.show(this.data, true));
    this.resizing.observe(this.place);
  }

  show(data, again = false) {
    const drawn = data.figure + getComputedStyle(this.root).color;
    Object.assign(this, { data, figure: JSON.parse(data.figure) });
    Object.assign(this.title, { textContent: data.title, title: data.help ?? "" });
    this.place.style.height = `${this.figure.layout.height}px`;
    this.place.ariaLabel = `${data.title}. ${data.caption}`;
    this.caption.textContent = data.caption;
    if (drawn === this.drawn && !again) return;
    this.drawn = drawn;
    this.root.classList.add("stale");
    const turn = (this.turn = Symbol());
    window.graphshedPlots = Promise.resolve(window.graphshedPlots).then(() => this.draw(turn)).catch(reportError);
  }

  async draw(turn) {
    if (!(performance.now() < window.graphshedPlotsUntil)) {
      await new Promise((wake) => setTimeout(wake, globalThis.Plotly ? 0 : 150));
      window.graphshedPlotsUntil = performance.now() + 150; // for so long, the page can wait
    }
    await library("Plotly");
    if (turn !== this.turn || !this.place.isConnected) return;
    const isNew = !this.width;
    this.width = this.place.clientWidth || 400;
    const { figure } = this;
    await drawPlot(this.place, { ...figure, layout: { ...figure.layout, width: this.width }, config: { ...figure.config, responsive: false } });
    this.root.classList.remove("stale");
    if (isNew) this.place.on("plotly_click", ({ points: [{ x, y, pointIndex, data: { legendgroup } }] }) => this.clicked?.({ x, y, index: pointIndex, series: legendgroup }));
  }
}

export default function ({ data: [data], parentElement, setTriggerValue }) {
  const view = (parentElement.plotView ??= new PlotView(parentElement));
  view.clicked = data.isClickable ? (point) => setTriggerValue("clicked", point) : undefined;
  view.show(data);
  return () => {
    view.resizing.disconnect();
    if (view.width) Plotly.purge(view.place);
  };
}

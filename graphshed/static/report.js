// Draws a saved report from the data inside it.

const saved = JSON.parse(document.getElementById("data").textContent);
new TwinView(document.getElementById("twin")).update(saved.twin);

document.querySelectorAll(".plot").forEach((place, i) => drawPlot(place, saved.plots[i]));

// In a notebook the report is in a frame, which grows to hold it.
if (window.frameElement) {
  new ResizeObserver(() => (frameElement.style.height = `${document.documentElement.offsetHeight + 4}px`)).observe(document.body);
}

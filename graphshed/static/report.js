// Draws a saved report from the data inside it.

const saved = JSON.parse(document.getElementById("data").textContent);
new TwinView(document.getElementById("twin")).update(saved.twin);

document.querySelectorAll(".plot").forEach((place, i) => {
  const { data, layout, config } = saved.plots[i];
  const { color, fontFamily, backgroundColor } = getComputedStyle(document.body);
  for (const axis of [layout.xaxis, layout.yaxis]) axis.gridcolor = "#8c96a333";
  const theme = { font: { color, family: fontFamily }, paper_bgcolor: backgroundColor, plot_bgcolor: backgroundColor };
  Plotly.newPlot(place, data, { ...layout, ...theme }, config);
});

// In a notebook the report is in a frame, which grows to hold it.
if (window.frameElement) {
  new ResizeObserver(() => (frameElement.style.height = `${document.documentElement.offsetHeight + 4}px`)).observe(document.body);
}

// Draws a figure of plots/plot.py in the page's own colours.

function drawPlot(place, { data, layout, config }) {
  const { color, fontFamily } = getComputedStyle(place);
  const paper = getComputedStyle(place).getPropertyValue("--st-background-color").trim() || "#fff";
  const axis = (own, showgrid) => ({ gridcolor: "#8c96a333", showgrid, ...own });
  const themed = {
    ...layout,
    font: { color, family: fontFamily, size: 12 },
    paper_bgcolor: paper,
    plot_bgcolor: paper,
    modebar: { bgcolor: "transparent", color: "#8c96a3", activecolor: color },
    xaxis: axis(layout.xaxis, false),
    yaxis: axis(layout.yaxis, true),
  };
  return Plotly.react(place, data, themed, config);
}

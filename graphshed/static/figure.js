// The panes as one figure for a paper: dark ink on a white or clear ground, whatever the theme.

const PAPER = { text: "#1f2733", ground: "#fff", font: "Helvetica, Arial, sans-serif" };

function figureOf(panes, { titles, legend, clear }) {
  const { width, height } = panes[0].frame;
  const [wide, top] = [width * panes.length, titles ? 32 : 0];
  const text = (x, y, size, ...parts) => svgElement("text", { x, y, "font-size": size, fill: PAPER.text }, ...parts);
  const parts = panes.map((pane, i) => {
    const image = pane.picture && svgElement("image", { href: pane.picture.image.src, ...pane.picture.box, preserveAspectRatio: "none" });
    const heading = titles && text(12, 22, 15, svgElement("tspan", { "font-weight": 700 }, xmlSafe(pane.side.title)), `  ${xmlSafe(pane.side.caption)}`);
    return svgElement("g", { transform: `translate(${i * width})` }, heading,
      svgElement("svg", { y: top, width, height }, image ?? null, ...(pane.matrix?.figure(pane.place, PAPER) ?? toSvg(compose(pane), PAPER))));
  });
  const ruler = Object.assign(element("canvas").getContext("2d"), { font: `12px ${PAPER.font}` });
  let [x, y] = [12, top + height + 6];
  for (const [words, lines = [], dots = []] of legend ? legendEntries(panes).filter(([words]) => !words.startsWith("zoom ")) : []) {
    const icon = lines.length ? 31 : dots.length ? 17 : 0;
    const room = icon + ruler.measureText(words).width + 14;
    if (x > 12 && x + room > wide) [x, y] = [12, y + 18];
    parts.push(svgElement("g", { transform: `translate(${x} ${y})` }, ...toSvg({ lines, dots, texts: [] }, PAPER), text(icon, 11, 12, xmlSafe(words))));
    x += room;
  }
  const high = legend ? y + 22 : top + height;
  return svgElement("svg", { width: wide, height: high, viewBox: `0 0 ${wide} ${high}`, "font-family": PAPER.font },
    !clear && svgElement("rect", { width: wide, height: high, fill: PAPER.ground }), ...parts);
}

// Without `pixels`, the width of a PNG, it is saved as SVG.
async function saveFigure(svg, name, pixels) {
  const file = new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
  if (!pixels) return saveFile(file, `${name}.svg`);
  const image = element("img", { src: URL.createObjectURL(file) });
  await image.decode();
  const canvas = element("canvas", { width: pixels, height: Math.round((pixels * svg.getAttribute("height")) / svg.getAttribute("width")) });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  canvas.toBlob((blob) => saveFile(blob, `${name}.png`));
}

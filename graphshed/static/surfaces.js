// Paint lines, dots and texts on a canvas, or write them as SVG.

const CORNERS = {
  square: [[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]],
  triangle: [[0, -1.25], [1.2, 0.85], [-1.2, 0.85]],
  diamond: [[0, -1.2], [1.2, 0], [0, 1.2], [-1.2, 0]],
};

// A line is [x0, y0, x1, y1]; an arc has a control point too.
function arched([x0, y0, x1, y1], bend = 0.16) {
  return [x0, y0, x1, y1, (x0 + x1) / 2 + (y1 - y0) * bend, (y0 + y1) / 2 - (x1 - x0) * bend];
}

function along([x0, y0, x1, y1, cx = (x0 + x1) / 2, cy = (y0 + y1) / 2], t) {
  const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t * t];
  return [a * x0 + b * cx + c * x1, a * y0 + b * cy + c * y1];
}

// From a point to the nearest place on a line or an arc.
function gapTo([px, py], path) {
  const pieces = path.length > 4 ? 8 : 1;
  let gap = Infinity;
  for (let piece = 0; piece < pieces; piece++) {
    const [[x0, y0], [x1, y1]] = [along(path, piece / pieces), along(path, (piece + 1) / pieces)];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const t = Math.min(Math.max(((px - x0) * dx + (py - y0) * dy) / (dx * dx + dy * dy || 1), 0), 1);
    gap = Math.min(gap, Math.hypot(x0 + t * dx - px, y0 + t * dy - py));
  }
  return gap;
}

function themeOf(root) {
  const style = getComputedStyle(root);
  return { text: style.color, ground: style.getPropertyValue("--ground").trim(), font: style.fontFamily };
}

function traceLine(pen, [x0, y0, x1, y1, cx, cy]) {
  pen.moveTo(x0, y0);
  if (cx === undefined) pen.lineTo(x1, y1);
  else pen.quadraticCurveTo(cx, cy, x1, y1);
}

// A dot is [x, y, radius], but an arrow is its three corners.
function traceDot(pen, dot, shape) {
  const [x, y, radius] = dot;
  if (shape === "arrow") [0, 2, 4].forEach((i) => pen[i ? "lineTo" : "moveTo"](dot[i], dot[i + 1]));
  else if (CORNERS[shape]) CORNERS[shape].forEach(([dx, dy], i) => pen[i ? "lineTo" : "moveTo"](x + dx * radius, y + dy * radius));
  else pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.closePath();
}

function paint(context, { lines, dots, texts }, theme) {
  for (const { colour, width, alpha, dash = [], shapes } of lines) {
    Object.assign(context, { strokeStyle: colour, lineWidth: width, globalAlpha: alpha });
    context.setLineDash(dash);
    // Without a GPU, one path of many wide, crossing lines costs far more than many short paths.
    const batch = width * devicePixelRatio > 1 ? 1 : 200;
    for (let first = 0; first < shapes.length; first += batch) {
      context.beginPath();
      for (const shape of shapes.slice(first, first + batch)) traceLine(context, shape);
      context.stroke();
    }
  }
  context.setLineDash([]);
  for (const { shape, fill, ring, ringWidth = 1.2, alpha = 1, shapes } of dots) {
    Object.assign(context, { fillStyle: fill, strokeStyle: ring, lineWidth: ringWidth, globalAlpha: alpha });
    for (const dot of shapes) {
      // A speck looks the same as a square, which is far quicker to paint.
      if (!ring && !shape && dot[2] * devicePixelRatio < 1.3) {
        context.fillRect(dot[0] - 0.89 * dot[2], dot[1] - 0.89 * dot[2], 1.77 * dot[2], 1.77 * dot[2]);
        continue;
      }
      context.beginPath();
      traceDot(context, dot, shape);
      context.fill();
      if (ring) context.stroke();
    }
  }
  Object.assign(context, { globalAlpha: 1, textAlign: "center", textBaseline: "middle", lineJoin: "round", lineWidth: 3 });
  for (const { x, y, text, size, colour } of texts) {
    Object.assign(context, { font: `600 ${size}px ${theme.font}`, fillStyle: colour ?? theme.text, strokeStyle: theme.ground });
    if (!colour) context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
}

class SvgPen {
  path = "";
  put = (command, ...numbers) => (this.path += command + numbers.map((number) => +number.toFixed(2)).join(" "));
  moveTo = (x, y) => this.put("M", x, y);
  lineTo = (x, y) => this.put("L", x, y);
  quadraticCurveTo = (...points) => this.put("Q", ...points);
  closePath = () => this.put("Z");
  arc(x, y, r) {
    this.moveTo(x - r, y);
    this.put("A", r, r, 0, 1, 0, x + r, y, r, r, 0, 1, 0, x - r, y);
  }
}

function toSvg({ lines, dots, texts }, theme) {
  const traced = (shapes, trace, shape) => {
    const pen = new SvgPen();
    shapes.forEach((each) => trace(pen, each, shape));
    return pen.path;
  };
  const stroked = ({ colour, width, alpha, dash, shapes }) =>
    svgElement("path", { d: traced(shapes, traceLine), fill: "none", stroke: colour, "stroke-width": width, opacity: alpha, "stroke-dasharray": dash?.join(" ") });
  const filled = ({ shape, fill, ring, ringWidth, alpha, shapes }) =>
    svgElement("path", { d: traced(shapes, traceDot, shape), fill, stroke: ring, "stroke-width": ringWidth, opacity: alpha });
  const written = ({ x, y, text, size, colour }) => {
    const halo = colour ? {} : { stroke: theme.ground, "stroke-width": size / 3, "stroke-linejoin": "round", "paint-order": "stroke" };
    const placing = { x, y, "text-anchor": "middle", "dominant-baseline": "central", "font-size": size, "font-weight": 600 };
    return svgElement("text", { ...placing, ...halo, fill: colour ?? theme.text }, xmlSafe(text));
  };
  return [...lines.map(stroked), ...dots.map(filled), ...texts.map(written)];
}

function legendItem(text, theme, lines = [], dots = []) {
  const size = { width: lines.length ? 26 : 14, height: 14, "aria-hidden": true };
  const icon = lines.length + dots.length > 0 && svgElement("svg", size, ...toSvg({ lines, dots, texts: [] }, theme));
  return element("span", {}, icon, text);
}

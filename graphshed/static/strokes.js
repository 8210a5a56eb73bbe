// Decide what one pane shows, as lists of lines, dots and texts for surfaces.js to paint.

// drawing/scene.py has the same three sets of numbers.
const [KEPT, DROPPED, ADDED, REWEIGHTED, CANDIDATE] = [0, 1, 2, 3, 4];
const [LIT_LEFT, LIT_RIGHT, HIDDEN_LEFT, HIDDEN_RIGHT, OPPOSED] = [1, 2, 4, 8, 16];
const [GONE, TERMINAL, SIDE_A, SIDE_B, STRANDED] = [1, 2, 4, 8, 16];
const [LEFT, RIGHT, BOTH] = [0, 1, 2];
const FEW_EDGES = 2500; // up to here there is room for ghosts of dropped edges, and for beads

function unpack(data) {
  const decode = (text, Type) => {
    const raw = atob(text);
    const bytes = new Uint8Array(raw.length);
    for (let i = 0; i < raw.length; i++) bytes[i] = raw.charCodeAt(i);
    return new Type(bytes.buffer);
  };
  const typed = (table, types) => ({
    ...table,
    ...Object.fromEntries(Object.entries(types).map(([name, Type]) => [name, decode(table[name], Type)])),
  });
  const [F32, U8] = [Float32Array, Uint8Array];
  const nodes = typed(data.nodes, { id: Int32Array, x: F32, y: F32, size: F32, colour: U8, marks: U8 });
  nodes.facts = nodes.facts.map((fact) => typed(fact, { before: F32, after: F32 }));
  nodes.bySize = Array.from(nodes.id.keys()).sort((a, b) => nodes.size[b] - nodes.size[a]);
  const edges = typed(data.edges, { ends: Int32Array, kind: U8, marks: U8, before: Float64Array, after: Float64Array });
  edges.attributes = edges.attributes.map((column) => typed(column, { index: Int32Array }));
  return { ...data, nodes, edges };
}

// Whether the graph on this side has edge e.
function hasEdge(scene, e, side) {
  const [kind, marks] = [scene.edges.kind[e], scene.edges.marks[e]];
  if (side === LEFT) return kind !== ADDED && kind !== CANDIDATE && !(marks & HIDDEN_LEFT);
  return side === BOTH || (kind !== DROPPED && !(marks & HIDDEN_RIGHT));
}

// An edge on the screen. New edges are arcs, so that they differ by more than colour.
function edgePath(scene, e, frame) {
  const { x, y } = scene.nodes;
  const [u, v] = [scene.edges.ends[2 * e], scene.edges.ends[2 * e + 1]];
  const [x0, y0] = [frame.dx + frame.scale * x[u], frame.dy - frame.scale * y[u]];
  const [x1, y1] = [frame.dx + frame.scale * x[v], frame.dy - frame.scale * y[v]];
  const kind = scene.edges.kind[e];
  if (kind === ADDED || kind === CANDIDATE) return arched([x0, y0, x1, y1]);
  // Each bows to its own side, so that opposite arcs lie apart.
  return scene.edges.marks[e] & OPPOSED ? arched([x0, y0, x1, y1], 0.07) : [x0, y0, x1, y1];
}

// A triangle's three corners, with its tip at the rim of the node that arc e points to.
function arrowhead(scene, e, path, side, frame) {
  const length = Math.hypot(path[2] - path[0], path[3] - path[1]);
  const rim = nodeRadius(scene, scene.edges.ends[2 * e + 1], side, frame) + 1.5;
  const size = Math.min(scene.total.edges / frame.zoom < 300 ? 9 : 6, length - 2 * rim);
  if (size < 3) return undefined;
  const [[x, y], [bx, by]] = [along(path, 1 - rim / length), along(path, 1 - (rim + size) / length)];
  const [dx, dy] = [0.38 * (by - y), 0.38 * (x - bx)];
  return [x, y, bx + dx, by + dy, bx - dx, by - dy];
}

// Whether so few edges are in sight that arrowheads would not hide them.
function hasRoomForArrows(scene, frame) {
  return scene.directed && !scene.pictures && scene.total.edges / frame.zoom ** 1.5 <= 1.2 * FEW_EDGES;
}

function nodeRadius(scene, i, side, frame) {
  const room = (Math.min(frame.width, frame.height) * frame.zoom ** 0.75) / Math.sqrt(scene.total.nodes);
  const base = Math.min(Math.max(0.085 * room, 0.7), 9);
  const group = side !== LEFT && scene.nodes.groups[i];
  if (group) return Math.min(base * (0.8 + 0.55 * Math.sqrt(group.size)), 40);
  const radius = base * (0.7 + (scene.total.nodes > 1000 ? 1.8 : 1.1) * scene.nodes.size[i]);
  return scene.nodes.marks[i] & TERMINAL ? Math.max(radius * 1.2, scene.total.nodes > 1000 ? 5 : 6) : radius;
}

// Shapes grouped by style, so that each group is one drawing call.
class Batches extends Map {
  add(key, style, shape) {
    if (!this.has(key)) this.set(key, { ...style(), shapes: [] });
    this.get(key).shapes.push(shape);
  }

  layered() {
    return [...this.values()].sort((a, b) => a.layer - b.layer);
  }
}

function edgeStyle(scene, side, kind, colour, level, crowd) {
  const { ink } = scene;
  let width = crowd < 40 ? 2 : crowd < 600 ? 1.3 : 1;
  let alpha = Math.min(Math.max(1.25 - 0.16 * Math.log10(crowd + 1), 0.5), 0.9);
  if (level >= 0) [width, alpha] = [width * (crowd > 5000 ? 1 : 0.6 + 0.2 * level), 0.14 + 0.1 * level];
  if (kind === CANDIDATE) return { layer: 0, colour: ink.added, width: 1, alpha: 0.3, dash: [1, 3] };
  if (kind === ADDED) {
    const count = Math.min(scene.kinds[ADDED], crowd);
    return { layer: 4, colour: ink.added, width: count < 60 ? 2.6 : count < 600 ? 1.4 : 1, alpha: count < 600 ? 0.9 : 0.4 };
  }
  if (kind === DROPPED && side === RIGHT) return { layer: 0, colour: ink.neutral, width: 1, alpha: 0.3, dash: [2, 4] };
  if (side === BOTH) {
    if (kind === DROPPED) return { layer: 0, colour: ink.dropped, width: 1, alpha: alpha * 0.85, dash: [3, 3] };
    return { layer: 2, colour: kind === KEPT ? ink.original : ink.reweighted, width: crowd < 5000 ? width * 1.3 : 1, alpha };
  }
  if (colour >= 0) return { layer: 2, colour: scene.colours.list[colour], width, alpha };
  const sparse = scene.total.edges < 1.6 * scene.total.nodes;
  return { layer: 1, colour: ink.neutral, width, alpha: alpha * (sparse ? 1 : crowd > FEW_EDGES ? 0.35 : 0.75) };
}

// The middle of a shortcut, or further along it where another's number is in the way.
function badgePlace(path, badges) {
  const free = ([x, y]) => badges.every(([bx, by]) => Math.hypot(bx - x, by - y) > 18);
  return [0.5, 0.35, 0.65, 0.2, 0.8].map((t) => along(path, t)).find(free) ?? along(path, 0.5);
}

function edgeShapes(scene, side, frame, theme) {
  const { nodes, edges } = scene;
  const [lines, heads, beads, badges] = [new Batches(), new Batches(), [], []];
  const arrows = hasRoomForArrows(scene, frame);
  const skeleton = side === RIGHT && scene.marks & TERMINAL;
  const crowd = (scene.total.edges - (skeleton ? scene.kinds[DROPPED] : 0)) / frame.zoom;
  const ghosts = side === RIGHT && scene.total.edges / frame.zoom <= FEW_EDGES && !scene.asWorld;
  const byChance = scene.valueName === "probability" && !scene.asWorld;
  const plain = scene.marks & (SIDE_A | SIDE_B);
  for (let e = 0; e < edges.kind.length; e++) {
    const ghost = ghosts && edges.kind[e] === DROPPED;
    if (!ghost && !hasEdge(scene, e, side)) continue;
    const path = edgePath(scene, e, frame);
    const [x0, y0, x1, y1] = path;
    const outside = Math.max(x0, x1) < 0 || Math.min(x0, x1) > frame.width || Math.max(y0, y1) < 0 || Math.min(y0, y1) > frame.height;
    if (outside && path.length === 4) continue;
    const kind = side === LEFT ? KEPT : edges.kind[e];
    const [a, b] = [nodes.colour[edges.ends[2 * e]], nodes.colour[edges.ends[2 * e + 1]]];
    const colour = a === b && !plain ? a : -1;
    const chance = side === LEFT || kind === DROPPED ? edges.before[e] : edges.after[e];
    const level = byChance && chance >= 0 ? Math.round(8 * Math.min(chance, 1)) : -1;
    const key = kind + 8 * (colour + 1) + 2048 * (level + 1);
    lines.add(key, () => edgeStyle(scene, side, kind, colour, level, crowd), path);
    const head = arrows && !ghost && arrowhead(scene, e, path, side, frame);
    if (head) heads.add(key, () => ({ shape: "arrow", fill: lines.get(key).colour, alpha: Math.min(1, lines.get(key).alpha + 0.2) }), head);
    if (edges.marks[e] & [LIT_LEFT, LIT_RIGHT, LIT_LEFT | LIT_RIGHT][side]) {
      lines.add("lit", () => ({ layer: 5, colour: theme.text, width: 3.5, alpha: 0.9 }), path);
    }
    const roomy = crowd <= FEW_EDGES && Math.hypot(x1 - x0, y1 - y0) > 22 && !scene.asWorld;
    if (kind === REWEIGHTED && roomy) beads.push([...along(path, 0.5), crowd < 100 ? 4 : 2.2]);
    if (edges.numbers[e] <= 99) badges.push([...badgePlace(path, badges), String(edges.numbers[e]), e]);
  }
  return { lines: lines.layered(), heads: [...heads.values()], beads, badges };
}

function nodeStyle(scene, side, marks, colour, theme) {
  const { ink } = scene;
  const ring = scene.total.nodes < 1000 ? theme.ground : undefined;
  if (marks & TERMINAL) return { layer: 4, shape: "square", fill: theme.text, ring: theme.ground };
  if (marks & SIDE_A) return { layer: 3, shape: "square", fill: ink.original, ring };
  if (marks & SIDE_B) return { layer: 3, shape: "triangle", fill: ink.reduced, ring };
  const fill = side === BOTH || scene.marks & (SIDE_A | SIDE_B) ? ink.neutral : scene.colours.list[colour];
  if (marks & GONE) return { layer: 0, fill: ink.neutral, alpha: 0.3 };
  if (marks & STRANDED) return ring ? { layer: 1, fill: theme.ground, ring: fill } : { layer: 1, fill, alpha: 0.3 };
  return { layer: 2, fill, ring };
}

function nodeShapes(scene, side, frame, theme) {
  const { nodes } = scene;
  const [dots, inSight] = [new Batches(), []];
  for (const i of nodes.bySize) {
    const [x, y] = [frame.dx + frame.scale * nodes.x[i], frame.dy - frame.scale * nodes.y[i]];
    if (x < -9 || y < -9 || x > frame.width + 9 || y > frame.height + 9) continue;
    const marks = side === LEFT ? nodes.marks[i] & ~(GONE | STRANDED) : nodes.marks[i];
    const radius = marks & GONE ? Math.max(0.45 * nodeRadius(scene, i, side, frame), 0.8) : nodeRadius(scene, i, side, frame);
    dots.add(marks + 32 * nodes.colour[i], () => nodeStyle(scene, side, marks, nodes.colour[i], theme), [x, y, radius]);
    inSight.push({ i, x, y, radius, marks, members: side !== LEFT && nodes.groups[i]?.size });
  }
  return { dots: dots.layered(), inSight };
}

// As many names as fit without overlap: terminals first, then by degree.
function placeLabels(scene, wanted, most, frame) {
  const [texts, boxes] = [[], []];
  const size = scene.total.nodes <= 20 ? 14 : 11.5;
  for (const { i, x, y, radius, marks, members } of wanted) {
    if (boxes.length >= most) break;
    const whole = scene.nodes.labels[i] + (members ? ` +${members - 1}` : "");
    const text = whole.length > 26 ? `${whole.slice(0, 25)}…` : whole;
    const half = text.length * size * 0.28 + 2;
    const at = [Math.min(Math.max(x, half), frame.width - half), y - radius - size * 0.65];
    if (at[1] < size / 2) at[1] = y + radius + size * 0.7;
    if (boxes.some((box) => Math.abs(box[0] - at[0]) < box[2] + half && Math.abs(box[1] - at[1]) < size + 2)) continue;
    boxes.push([...at, half]);
    texts.push({ x: at[0], y: at[1], text, size });
  }
  return texts;
}

function compose(scene, side, frame, theme) {
  const { lines, heads, beads, badges } = edgeShapes(scene, side, frame, theme);
  const { dots, inSight } = nodeShapes(scene, side, frame, theme);
  const terminals = inSight.filter((node) => node.marks & TERMINAL);
  const named = scene.nodes.bySize.slice(0, 5).some((i) => /\p{L}{2}/u.test(scene.nodes.labels[i]));
  const few = inSight.length <= 45 && !scene.pictures;
  const most = few ? 45 : terminals.length ? Math.min(terminals.length, 40) : named ? Math.round(Math.min(frame.width, frame.height) / 36) : 0;
  const living = most ? inSight.filter((node) => !(node.marks & (TERMINAL | GONE))) : [];
  const others = living.sort((a, b) => (b.members || 0) - (a.members || 0)).slice(0, 45);
  const texts = placeLabels(scene, [...terminals, ...others], most, frame);
  dots.unshift(...heads, { shape: "diamond", fill: scene.ink.reweighted, shapes: beads });
  dots.push({ fill: scene.ink.added, ring: theme.ground, shapes: badges.map(([x, y]) => [x, y, 9]) });
  texts.push(...badges.map(([x, y, text]) => ({ x, y, text, size: 11, colour: "#fff" })));
  return { lines, dots, texts, badges };
}

// A node with its edges and neighbours, or one edge, to lay over a pane.
function composeFocus(scene, side, frame, theme, { node, edge }, withNames) {
  const { nodes, edges } = scene;
  const [paths, heads, near] = [[], [], new Set(node === undefined ? [] : [node])];
  for (let e = 0; e < edges.kind.length; e++) {
    const [u, v] = [edges.ends[2 * e], edges.ends[2 * e + 1]];
    if ((e !== edge && u !== node && v !== node) || !hasEdge(scene, e, side)) continue;
    if (edges.kind[e] === CANDIDATE && e !== edge) continue;
    paths.push(edgePath(scene, e, frame));
    if (scene.directed) heads.push(arrowhead(scene, e, paths.at(-1), side, frame));
    near.add(u).add(v);
  }
  const placed = [...near].map((i) => ({
    i,
    x: frame.dx + frame.scale * nodes.x[i],
    y: frame.dy - frame.scale * nodes.y[i],
    radius: Math.max(nodeRadius(scene, i, side, frame), i === node ? 5 : 2),
  }));
  const dots = placed.map(({ i, x, y, radius }) => ({
    ...nodeStyle(scene, side, side === LEFT ? nodes.marks[i] & ~(GONE | STRANDED) : nodes.marks[i], nodes.colour[i], theme),
    ring: i === node ? theme.text : theme.ground,
    ringWidth: i === node ? 2.5 : 1,
    shapes: [[x, y, radius]],
  }));
  const lines = [{ colour: theme.text, width: paths.length > 60 ? 1 : 1.8, alpha: Math.min(0.7, 5 / Math.sqrt(paths.length)), shapes: paths }];
  return { lines, dots: [{ shape: "arrow", fill: theme.text, alpha: 0.8, shapes: heads.filter(Boolean) }, ...dots.reverse()], texts: withNames ? placeLabels(scene, placed.slice(0, 60), 20, frame) : [] };
}

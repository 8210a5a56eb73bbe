// A scene as drawing/payload.py sends it, and where its parts lie on the screen.
// Most functions take a `pane`: its scene, side, frame, theme and look.

// drawing/scene.py and payload.py have the same numbers.
const [KEPT, DROPPED, ADDED, REWEIGHTED, CANDIDATE, ONLY_LEFT, ONLY_RIGHT] = [0, 1, 2, 3, 4, 5, 6];
const [GONE, TERMINAL, SIDE_A, SIDE_B, STRANDED, UNPLACED] = [1, 2, 4, 8, 16, 32];
const [LEVEL, SHOWN, LIT] = [15, 16, 32];
const [LEFT, RIGHT, BOTH] = [0, 1, 2];
const FEW_EDGES = 2500; // up to here there is room for ghosts of dropped edges, and for beads

function decoded(text, Type) {
  const raw = atob(text);
  const bytes = new Uint8Array(raw.length);
  for (let i = 0; i < raw.length; i++) bytes[i] = raw.charCodeAt(i);
  return new Type(bytes.buffer);
}

function unpack(data) {
  const typed = (table, types) => table && {
    ...table,
    ...Object.fromEntries(Object.entries(types).map(([name, Type]) => [name, decoded(table[name], Type)])),
  };
  const [F32, I32, U8] = [Float32Array, Int32Array, Uint8Array];
  const nodes = typed(data.nodes, { id: I32, size: F32 });
  const edges = typed(data.edges, { ends: I32, kind: U8, opposed: U8 });
  for (const table of [nodes, edges]) table.attributes = table.attributes.map((column) => typed(column, { index: I32 }));
  nodes.facts = nodes.facts.map((fact) => typed(fact, { before: F32, after: F32 }));
  nodes.bySize = Array.from(nodes.id.keys()).sort((a, b) => nodes.size[b] - nodes.size[a]);
  const sides = data.sides.map((side, role) => ({
    ...typed(side, { x: F32, y: F32, marks: U8, leaders: I32, edges: U8, values: Float64Array }),
    role,
    colours: typed(side.colours, { index: U8 }),
    damage: typed(side.damage, { index: U8 }),
  }));
  return { ...data, nodes, edges, sides, hasNumbers: Object.keys(edges.numbers).length > 0 };
}

// The two sides as one, in the left one's places.
function bothSides({ sides: [left, right], versus }) {
  const edges = right.edges.map((look, e) => (look & SHOWN ? look : left.edges[e]) | (left.edges[e] & LIT));
  const caption = versus ? `${left.title} and ${right.title}` : right.caption;
  const places = right.leaders.length ? {} : { x: left.x, y: left.y };
  return { ...right, ...places, marks: right.marks.map((marks) => marks & ~UNPLACED), role: BOTH, title: "Difference", caption, edges, count: left.count };
}

function isHurt({ side, look }) {
  return look.view === "damage" && Boolean(side.damage);
}

// Side by side, the original shows what was dropped from it.
function marksLosses({ scene, look }) {
  return scene.canMarkLosses && !scene.resultOnly && look.dropped !== "no" && ["", "graph"].includes(look.view);
}

// Whether the usual colours would hide what is marked: damage, two sets of nodes, or a few shortcuts.
function isPlain({ scene, side, look }) {
  return look.view === "damage" || Boolean(side.allMarks & (SIDE_A | SIDE_B)) || ((side.role === RIGHT || scene.versus) && scene.hasNumbers && scene.total.nodes > 200 && !look.colour);
}

function isHidden({ side, look }, i) {
  return side.marks[i] & UNPLACED || (look.alone === "no" && side.marks[i] & (STRANDED | GONE));
}

function onScreen({ side, frame }, i) {
  return [frame.dx + frame.scale * side.x[i], frame.dy - frame.scale * side.y[i]];
}

function isShortcut({ edges }, e) {
  return e in edges.numbers || e in edges.rivalNumbers;
}

// New edges are arcs, so that they differ by more than colour.
function edgePath({ scene, side: { x, y, groups }, frame: { dx, dy, scale } }, e) {
  const u = scene.edges.ends[2 * e];
  const v = scene.edges.ends[2 * e + 1];
  const line = [dx + scale * x[u], dy - scale * y[u], dx + scale * x[v], dy - scale * y[v]];
  const kind = scene.edges.kind[e];
  if ((kind === ADDED && !scene.isSummary) || kind === CANDIDATE || (scene.versus && isShortcut(scene, e))) return arched(line);
  // Each bows to its own side, so that opposite arcs lie apart.
  return scene.edges.opposed[e] || (scene.directed && (groups[u] || groups[v])) ? arched(line, 0.07) : line;
}

// A triangle's three corners, with its tip at the rim of the node that arc e points to.
function arrowhead(pane, e, path, width = 1) {
  const length = Math.hypot(path[2] - path[0], path[3] - path[1]);
  const rim = nodeRadius(pane, pane.scene.edges.ends[2 * e + 1]) + 1.5;
  const size = Math.min((pane.side.count / pane.frame.zoom < 300 ? 7 : 5) + 1.6 * width, length - 2 * rim);
  if (size < 3) return undefined;
  const [[x, y], [bx, by]] = [along(path, 1 - rim / length), along(path, 1 - (rim + size) / length)];
  const [dx, dy] = [0.38 * (by - y), 0.38 * (x - bx)];
  return [x, y, bx + dx, by + dy, bx - dx, by - dy];
}

function nodeRadius(pane, i) {
  const { scene, side, frame } = pane;
  const room = Math.min(frame.width, frame.height) * frame.zoom ** 0.75;
  const base = Math.min(Math.max((0.085 * room) / Math.sqrt(scene.total.nodes), 0.7), 7.5 * frame.type);
  const group = side.groups[i];
  if (group) return Math.max(base, 0.11 * room * Math.sqrt(group.size / scene.total.nodes));
  const radius = base * (scene.total.nodes > 1000 ? 0.7 + 1.8 * scene.nodes.size[i] : 0.6 + 1.3 * scene.nodes.size[i]);
  if (side.marks[i] & TERMINAL) return Math.max(radius * 1.2, scene.total.nodes > 1000 ? 5 : 6);
  const grade = isHurt(pane) ? side.damage.index[i] : 0;
  if (side.marks[i] & GONE && !grade) return Math.max(0.45 * radius, 0.8);
  return grade ? Math.max(radius, base * (1 + 0.1 * grade), 0.9 + 0.28 * grade) : radius;
}

// Shapes grouped by style, so that each group is one drawing call.
class Batches extends Map {
  add(key, style, shape) {
    let batch = this.get(key);
    if (!batch) this.set(key, (batch = { ...style(), shapes: [] }));
    batch.shapes.push(shape);
    return batch;
  }

  layered() {
    return [...this.values()].sort((a, b) => a.layer - b.layer);
  }
}

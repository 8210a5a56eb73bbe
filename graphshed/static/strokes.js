// A pane's edges, as lists of lines for surfaces.js to paint.

const [MIXED, NEGATIVE] = [-1, -2]; // in place of the colour that an edge's ends share
const TURNS = 6; // kept and dropped edges are painted by turns, or the later would hide the other

// In a possible world, an edge that exists is as much there as any other.
function hasWidths({ scene, look }) {
  return Boolean(scene.scale) && !scene.asWorld && look.widths !== "no";
}

// The same on both sides, so that widths can be compared.
function edgeWidth(pane, level) {
  const crowd = pane.scene.total.edges / pane.frame.zoom;
  const plain = (crowd < 40 ? 2 : crowd < 600 ? 1.3 : 1) * pane.frame.type;
  if (!hasWidths(pane)) return plain;
  if (pane.scene.valueName === "probability") return crowd > 5000 ? 1 : plain * (0.6 + 0.2 * level);
  // Lines over a pixel wide are slow to paint, so in a crowd only the strong get them.
  if (crowd > FEW_EDGES) return level < 3 ? 1 : 0.4 + 0.36 * level;
  return plain * (0.65 + 0.5 * level);
}

// How many edges compete for the room. In another layout, the other side's are no measure.
function crowdOf({ scene, side, frame }) {
  const [{ edges, nodes }, isRight] = [scene.total, side.role === RIGHT];
  if (scene.asWorld || (isRight && (scene.ownLayout || scene.isSummary || side.allMarks & GONE))) return side.count / frame.zoom;
  // A dense graph's backbone needs darker lines, but half of the graph must not outweigh the whole.
  return (isRight && edges > 12 * nodes ? Math.min(2 * side.count, edges) : edges) / frame.zoom;
}

// A weak edge may be all that holds a part on, so a result's edges are only as faint as their number demands.
function leastAlpha({ side, frame }) {
  return Math.min(Math.max(2.25 - 0.5 * Math.log10(side.count / frame.zoom + 1), 0.25), 0.75);
}

function edgeStyle(pane, kind, colour, level, turn) {
  const [{ scene, side }, { ink }, crowd] = [pane, pane.scene, crowdOf(pane)];
  let width = edgeWidth(pane, level);
  let alpha = Math.min(Math.max(1.25 - 0.16 * Math.log10(crowd + 1), 0.5), 0.9);
  alpha *= Math.min(1, ((6 * scene.total.nodes) / crowd) ** 0.6);
  if (hasWidths(pane)) alpha = scene.valueName === "probability" ? 0.14 + 0.1 * level : Math.min(alpha * (0.6 + 0.12 * level), 0.9);
  if (scene.isSummary && side.role === RIGHT && crowd > 60) alpha *= 0.3 + 0.7 * Math.min(level / 3, 1);
  const layer = (base) => base + level / 10;
  if (kind === CANDIDATE) return { layer: 0, colour: ink.added, width: 1, alpha: 0.3, dash: [1, 3] };
  if (kind === ADDED) {
    const count = Math.min(scene.versus ? Object.keys(scene.edges.numbers).length : scene.kinds[ADDED], crowd);
    return { layer: 4, colour: ink.added, width: count < 60 ? 2.6 : count < 600 ? 1.4 : 1, alpha: count < 600 ? 0.9 : 0.4 };
  }
  if (side.role === LEFT && marksLosses(pane)) {
    // A kind that is rare lies on top. Otherwise both have the same ink, so that their shares can be judged.
    const [isLost, share] = [kind === DROPPED, scene.kinds[DROPPED] / side.count];
    const isRare = (isLost ? share : 1 - share) < 0.3;
    const usual = crowd < 600 ? Math.max(alpha, 0.55) : alpha * (colour === MIXED ? 0.35 : 0.7);
    return { layer: isRare ? TURNS : turn + (isLost === (turn % 2 === 0)) / 2, colour: isLost ? ink.dropped : ink.kept, width, alpha: isRare ? Math.max(alpha, 0.5) : usual };
  }
  if (kind === DROPPED && side.role !== BOTH) return { layer: 0, colour: ink.neutral, width: hasWidths(pane) ? width : 1, alpha: 0.3, dash: [2, 4] };
  if (side.role === BOTH) return { layer: layer(kind === DROPPED ? 0 : 2), width, alpha, ...fateStyle(scene, kind) };
  const isResult = !scene.hasNumbers && (side.role === RIGHT ? !scene.isSummary : scene.versus || scene.asWorld);
  const least = isResult ? leastAlpha(pane) * (scene.valueName === "probability" ? 0.5 : 1) : 0;
  if (isResult) width = Math.max(width, 1);
  if (isHurt(pane)) return { layer: layer(1), colour: ink.neutral, width, alpha: Math.max(alpha * (crowd > FEW_EDGES ? 0.3 : 0.6), 0.8 * least) };
  if (colour === NEGATIVE) return { layer: layer(3), colour: ink.negative, width, alpha: Math.max(alpha, least) };
  if (colour !== MIXED) return { layer: layer(2), colour: side.colours.list[colour], width, alpha: Math.max(alpha, least) };
  const sparse = crowd * pane.frame.zoom < 1.6 * scene.total.nodes;
  return { layer: layer(1), colour: ink.neutral, width, alpha: Math.max(alpha * (sparse ? 1 : crowd > FEW_EDGES ? 0.35 : 0.75), least) };
}

// In Difference, an edge's colour and dashes say what became of it.
function fateStyle({ ink, versus }, kind) {
  const styles = {
    [KEPT]: { colour: versus ? ink.neutral : ink.original },
    [DROPPED]: { colour: ink.dropped, dash: [4, 4] },
    [REWEIGHTED]: { colour: ink.reweighted },
    [ONLY_LEFT]: { colour: ink.original },
    [ONLY_RIGHT]: { colour: ink.reduced, dash: [6, 2] },
  };
  return styles[kind] ?? { colour: ink.added };
}

function hasEdge({ scene, side, look }, e) {
  return side.edges[e] & SHOWN && !(side.role === BOTH && look.dropped === "no" && scene.edges.kind[e] === DROPPED);
}

function hasGhosts({ scene, side, frame, look }) {
  if (marksLosses({ scene, look })) return false;
  const fits = scene.total.edges / frame.zoom <= FEW_EDGES && scene.total.edges < 12 * scene.total.nodes;
  return side.role === RIGHT && fits && look.dropped !== "no" && !(scene.asWorld || scene.versus || scene.ownLayout || scene.isSummary);
}

// What a side draws an edge as. Only Difference tells all the kinds apart.
function kindOn(pane, e) {
  const { scene, side } = pane;
  const kind = scene.edges.kind[e];
  if (kind === DROPPED && marksLosses(pane)) return kind;
  if (side.role === BOTH || kind === CANDIDATE) return kind;
  if (scene.versus && isShortcut(scene, e)) return ADDED;
  return side.role === LEFT || scene.versus || (scene.isSummary && kind !== DROPPED) ? KEPT : kind;
}

// The middle of a shortcut, or further along it where another's number is in the way.
function badgePlace(path, badges) {
  const free = ([x, y]) => badges.every(([bx, by]) => Math.hypot(bx - x, by - y) > 18);
  const isShort = Math.hypot(path[2] - path[0], path[3] - path[1]) < 40;
  const [x, y] = [0.5, 0.35, 0.65, 0.2, 0.8].map((t) => along(path, t)).find(free) ?? along(path, 0.5);
  if (!isShort) return [x, y];
  // A number would hide a short one, so it goes beside it.
  const turn = Math.atan2(path[3] - path[1], path[2] - path[0]) + Math.PI / 2;
  return [15, -15, 32, -32].map((r) => [x + r * Math.cos(turn), y + r * Math.sin(turn)]).find(free) ?? [x, y];
}

// Heads add ink. If only a half-size result had them, it would look fuller than the original.
function hasArrows({ scene, side, frame, isPictured }) {
  const most = Math.max(side.count, ...scene.sides.map((each) => each.count));
  return scene.directed && !isPictured && (4 * side.count > most ? most : side.count) / frame.zoom ** 1.5 <= 1.2 * FEW_EDGES;
}

function hasBeads(scene) {
  return !scene.asWorld && (scene.valueName !== "strength" || scene.total.edges < 100);
}

function edgeShapes(pane) {
  const { scene, side, frame, theme, lifted, isPictured } = pane;
  const [{ edges }, crowd, ghosts] = [scene, crowdOf(pane), hasGhosts(pane)];
  const [lines, heads, beads, badges] = [new Batches(), new Batches(), [], []];
  const [arrows, plain, widths, index] = [hasArrows(pane), isPlain(pane), hasWidths(pane), side.colours.index];
  const isMarked = side.role === LEFT && marksLosses(pane);
  const numbers = side.role === LEFT ? edges.rivalNumbers : edges.numbers;
  for (let e = 0; e < edges.kind.length; e++) {
    const u = edges.ends[2 * e];
    const v = edges.ends[2 * e + 1];
    const ghost = ghosts && edges.kind[e] === DROPPED && !isHidden(pane, u) && !isHidden(pane, v);
    if (u === lifted || v === lifted || !(ghost || hasEdge(pane, e))) continue;
    if (isPictured && !(side.edges[e] & LIT) && !isShortcut(scene, e)) continue;
    const path = edgePath(pane, e);
    const [x0, y0, x1, y1] = path;
    const outside = Math.max(x0, x1) < 0 || Math.min(x0, x1) > frame.width || Math.max(y0, y1) < 0 || Math.min(y0, y1) > frame.height;
    if (outside && path.length === 4) continue;
    const kind = kindOn(pane, e);
    const colour = scene.hasNegatives && side.values[e] < 0 ? NEGATIVE : index[u] === index[v] && !plain ? (isMarked ? 0 : index[u]) : MIXED;
    const level = widths ? side.edges[e] & LEVEL : 0;
    const turn = isMarked ? e % TURNS : 0;
    const key = kind + 8 * (colour + 2) + 4096 * (level + 16 * turn);
    const isRivalled = scene.versus && side.role === BOTH && isShortcut(scene, e);
    const batch = isRivalled
      ? lines.add(`shortcut ${kind}`, () => ({ layer: 4, width: 3, alpha: 1, ...fateStyle(scene, kind) }), path)
      : lines.add(key, () => edgeStyle(pane, kind, colour, level, turn), path);
    const head = arrows && !ghost && arrowhead(pane, e, path, batch.width);
    if (head) heads.add(key, () => ({ shape: "arrow", fill: batch.colour, alpha: Math.min(1, batch.alpha + 0.2) }), head);
    if (side.edges[e] & LIT) lines.add("lit", () => ({ layer: 5, colour: theme.text, width: 3.5, alpha: 0.9 }), path);
    if (kind === REWEIGHTED && crowd <= FEW_EDGES && Math.hypot(x1 - x0, y1 - y0) > 22 && hasBeads(scene)) beads.push([...along(path, 0.5), crowd < 100 ? 4 : 2.2]);
    if (kind === ADDED && numbers[e] <= 99) badges.push([...badgePlace(path, badges), String(numbers[e]), e]);
  }
  return { lines: lines.layered(), heads: [...heads.values()], beads, badges };
}

// A pane's nodes and labels, and the whole of what it shows.

function nodeStyle(pane, marks, colour) {
  const { scene, side, theme } = pane;
  const [{ ink }, ring] = [scene, scene.total.nodes < 1000 ? theme.ground : undefined];
  if (marks & TERMINAL) return { layer: 9, shape: "square", ...(isHurt(pane) && colour ? { fill: side.damage.list[colour], ring: theme.text } : { fill: theme.text, ring: theme.ground }) };
  if (marks & SIDE_A) return { layer: 3, shape: "square", fill: ink.original, ring };
  if (marks & SIDE_B) return { layer: 3, shape: "triangle", fill: ink.reduced, ring };
  if (marks & GONE && !(isHurt(pane) && colour)) return { layer: 0, fill: ink.neutral, alpha: 0.3 };
  if (isHurt(pane)) return { layer: 1 + colour, fill: side.damage.list[colour], ring, alpha: colour || ring ? 1 : 0.55, shape: colour === 4 ? "diamond" : undefined };
  const fill = side.role === BOTH || isPlain(pane) ? ink.neutral : side.colours.list[colour];
  if (marks & STRANDED) return ring ? { layer: 1, fill: theme.ground, ring: fill } : { layer: 1, fill, alpha: 0.3 };
  return { layer: 2, fill, ring };
}

function colourOf(pane, i) {
  return (isHurt(pane) ? pane.side.damage : pane.side.colours).index[i];
}

function placed(pane, i) {
  const [x, y] = onScreen(pane, i);
  return { i, x, y, radius: nodeRadius(pane, i), marks: pane.side.marks[i] };
}

function nodeShapes(pane) {
  const [dots, inSight, { width, height }] = [new Batches(), [], pane.frame];
  for (const i of pane.scene.nodes.bySize) {
    if (isHidden(pane, i) || i === pane.lifted) continue;
    const node = placed(pane, i);
    const { x, y, radius, marks } = node;
    if (x < -radius || y < -radius || x > width + radius || y > height + radius) continue;
    const colour = colourOf(pane, i);
    const isGroup = i in pane.side.groups;
    // In a picture of the damage every node is there already.
    if (!(pane.isPictured && isHurt(pane))) dots.add(marks + 64 * colour + isGroup / 2, () => ({ ...nodeStyle(pane, marks, colour), ...(isGroup && { ring: pane.theme.ground }) }), [x, y, radius]);
    inSight.push(node);
  }
  return { dots: dots.layered(), inSight };
}

function labelOf({ scene: { nodes }, side }, i) {
  const group = side.groups[i];
  return group?.name ?? (nodes.names ?? nodes.labels)[i];
}

// As many names as fit without overlap, and without covering more than a `share` of the pane.
function placeLabels(pane, wanted, most, share = 0.1) {
  const [texts, boxes, { width, height, type }] = [[], (pane.badges ?? []).map(([x, y]) => [x, y, 12]), pane.frame];
  const size = (pane.scene.total.nodes <= 20 ? 14 : 11.5) * type;
  let room = share * width * height;
  for (const { i, x, y, radius } of wanted) {
    if (texts.length >= most || room < 0) break;
    const whole = labelOf(pane, i);
    const text = whole.length > 22 ? `${whole.slice(0, 21)}…` : whole;
    const half = text.length * size * (text === text.toUpperCase() ? 0.35 : 0.28) + 3;
    const across = Math.min(Math.max(x, half), width - half);
    const isFree = (down) => down > size / 2 && down < height && !boxes.some((box) => Math.abs(box[0] - across) < box[2] + half && Math.abs(box[1] - down) < size + 5);
    const down = [y - radius - size * 0.65, y + radius + size * 0.7].find(isFree);
    if (!text || down === undefined) continue;
    boxes.push([across, down, half]);
    texts.push({ x: across, y: down, text, size });
    room -= 2 * half * size;
  }
  return texts;
}

// Terminals first, then groups, then the largest. Bare numbers are left off a crowd.
function labels(pane, inSight) {
  const { scene, side, frame, look } = pane;
  const terminals = inSight.filter((node) => node.marks & TERMINAL);
  const living = inSight.filter((node) => !(node.marks & (TERMINAL | GONE)));
  const named = scene.nodes.names || side.leaders.length || living.slice(0, 5).some(({ i }) => /\p{L}{2}/u.test(labelOf(pane, i)));
  const few = living.length <= 45 && !pane.isPictured && !(terminals.length && inSight.length > 45);
  const usual = few ? 45 : terminals.length ? Math.min(terminals.length, 40) : named ? Math.round(Math.min(frame.width, frame.height) / 36 / frame.type) : 0;
  const most = look.labels === "all" ? 400 : look.labels ? +look.labels : usual;
  // Each label makes the next of its colour a little less wanted, so that every group gets some.
  const ahead = [];
  const grades = look.view === "damage" ? scene.sides.at(-1).damage?.index : undefined;
  const wanted = (most ? living.slice(0, 3000) : []).map((node) => {
    const rank = (ahead[side.colours.index[node.i]] = (ahead[side.colours.index[node.i]] ?? 0) + 1);
    return { ...node, worth: side.groups[node.i]?.size ?? (1 + (grades?.[node.i] ?? 0)) * scene.nodes.size[node.i] / rank ** 0.25 };
  });
  return placeLabels(pane, [...terminals, ...wanted.sort((a, b) => b.worth - a.worth).slice(0, 4 * most)], most, look.labels ? 0.3 : 0.1);
}

function compose(pane) {
  const { lines, heads, beads, badges } = pane.withoutEdges ? { lines: [], heads: [], beads: [], badges: [] } : edgeShapes(pane);
  const { dots, inSight } = nodeShapes(pane);
  const texts = labels({ ...pane, badges }, inSight);
  dots.unshift(...heads, { shape: "diamond", fill: pane.scene.ink.reweighted, shapes: beads });
  dots.push({ fill: pane.scene.ink.added, ring: pane.theme.ground, shapes: badges.map(([x, y]) => [x, y, 9]) });
  texts.push(...badges.map(([x, y, text]) => ({ x, y, text, size: 11, colour: "#fff" })));
  return { lines, dots, texts, badges };
}

function membersOf({ nodes: { id }, sides }, leader) {
  return Array.from(id.keys()).filter((i) => sides[RIGHT].leaders[i] === id[leader]);
}

// One node with its edges and neighbours, several nodes, or one edge, to lay over a pane.
function composeFocus(pane, { nodes = [], edge }, withNames) {
  const { scene, side, theme } = pane;
  const { ends, kind } = scene.edges;
  const group = nodes.length === 1 && side.role === LEFT && scene.sides[RIGHT]?.groups[nodes[0]];
  const node = nodes.length === 1 && !group ? nodes[0] : undefined;
  const [lines, heads, near] = [new Batches(), new Batches(), new Set(group ? membersOf(scene, nodes[0]) : nodes)];
  const touching = edge === undefined ? [] : [edge];
  for (let slot = node === undefined ? -1 : ends.indexOf(node); slot >= 0; slot = ends.indexOf(node, slot + 1)) {
    if (kind[slot >> 1] !== CANDIDATE) touching.push(slot >> 1);
  }
  const alpha = Math.min(0.85, 6 / Math.sqrt(touching.length));
  for (const e of touching) {
    const lost = !hasEdge(pane, e);
    if (lost && !(e === edge && side.role === RIGHT)) continue;
    const fate = side.role === BOTH ? kind[e] : lost || (kind[e] === DROPPED && !scene.versus && !scene.isSummary && !scene.asWorld) ? DROPPED : undefined;
    const width = Math.max(edgeWidth(pane, side.edges[e] & LEVEL), touching.length > 60 ? 1 : 1.8);
    const path = edgePath(pane, e);
    const style = () => ({ layer: fate === DROPPED ? 0 : 1, colour: theme.text, width, alpha, ...(fate !== undefined && fateStyle(scene, fate)) });
    const { colour } = lines.add(`${fate} ${width}`, style, path);
    const head = scene.directed && arrowhead(pane, e, path, width);
    if (head) heads.add(colour, () => ({ shape: "arrow", fill: colour, alpha: 0.85 }), head);
    near.add(ends[2 * e]).add(ends[2 * e + 1]);
  }
  const [dots, shown] = [new Batches(), [...near].filter((i) => !(side.marks[i] & UNPLACED)).map((i) => placed(pane, i))];
  for (const { i, x, y, radius, marks } of shown) {
    const ring = i === node ? { layer: 10, ring: theme.text, ringWidth: 2.5 } : {};
    dots.add(`${marks} ${colourOf(pane, i)} ${i === node}`, () => ({ ...nodeStyle(pane, marks, colourOf(pane, i)), ...ring }), [x, y, Math.max(radius, i === node ? 5 : 2)]);
  }
  const texts = withNames && pane.look.labels !== "0" ? placeLabels(pane, shown.slice(0, 60), 20) : [];
  return { lines: lines.layered(), dots: [...heads.values(), ...dots.layered()], texts };
}

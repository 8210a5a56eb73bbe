// The graph as it stands after some steps, as shapes for surfaces.js.

// reducers/steps.py's replay, with the numbers written on the drawing.
function stateAfter(steps, last) {
  const state = { edges: new Map(), gone: new Set(), nodeText: new Map(), edgeText: new Map(), lost: [] };
  const write = (ofNodes, ofEdges) => {
    ofNodes.forEach(([node, text]) => state.nodeText.set(node, text));
    ofEdges.forEach(([pair, text]) => state.edgeText.set(String(pair), { pair, text }));
  };
  for (const step of steps.slice(0, last + 1)) {
    state.lost = [...step.drop];
    state.numbers = step.numbers || state.numbers;
    step.drop.forEach((pair) => state.edges.delete(String(pair)));
    step.put.forEach(([pair, value]) => state.edges.set(String(pair), { pair, value }));
    step.dropNodes.forEach((node) => state.gone.add(node));
    for (const [key, { pair }] of step.dropNodes.length ? state.edges : []) {
      if (pair.some((node) => state.gone.has(node)) && state.edges.delete(key)) state.lost.push(pair);
    }
    write(step.nodeText, step.edgeText);
  }
  write(steps[last].nodeWorking, steps[last].edgeWorking);
  return state;
}

function stepStyles(ink) {
  return {
    absent: { colour: ink.neutral, width: 1.3, alpha: 0.6, dash: [2, 4] },
    candidate: { colour: ink.added, width: 1.6, alpha: 0.75, dash: [2, 4] },
    present: { colour: ink.original, width: 2.2, alpha: 0.8 },
    weighed: { colour: ink.reduced, width: 9, alpha: 0.3 },
    dropped: { colour: ink.dropped, width: 3, alpha: 1, dash: [7, 5] },
    changed: { colour: ink.reweighted, width: 5, alpha: 1 },
  };
}

// A place on an edge for its number: the middle, unless a node or another number is in the way.
function clearSpot(path, text, nodes, texts, type) {
  const half = (written) => 3.6 * type * written.length;
  const taken = [...nodes.map(([x, y]) => [x, y, 10 * type]), ...texts.slice(-80).map(({ x, y, text }) => [x, y, half(text)])];
  const gap = ([x, y], [px, py, wide]) => Math.hypot(Math.max(Math.abs(px - x) - wide - half(text), 0), 1.3 * (py - y));
  const room = (spot) => Math.min(26 * type, ...taken.map((each) => gap(spot, each)));
  return [0.5, 0.38, 0.62, 0.27, 0.73].map((t) => along(path, t)).reduce((best, spot) => (room(spot) > room(best) ? spot : best));
}

// Without those that would lie over an earlier one. Zooming in brings them back.
function legible(texts) {
  const kept = [];
  const collide = (a, b) => Math.abs(a.y - b.y) < a.size && Math.abs(a.x - b.x) < 0.28 * a.size * (a.text.length + b.text.length) + 2;
  for (const text of texts) if (!kept.some((other) => collide(text, other))) kept.push(text);
  return kept;
}

function placesIn(data, frame) {
  return data.places.map(([x, y]) => [frame.dx + frame.scale * x, frame.dy - frame.scale * y]);
}

// New edges bend towards the middle, away from the nodes of a ring.
function pairPath(data, frame) {
  const [at, original] = [placesIn(data, frame), new Set(data.edges.map(String))];
  return (pair) => {
    const line = [...at[pair[0]], ...at[pair[1]]];
    const inward = (line[3] - line[1]) * (frame.dx - line[0]) - (line[2] - line[0]) * (frame.dy - line[1]);
    return original.has(String(pair)) ? line : arched(line, inward < 0 ? -0.16 : 0.16);
  };
}

function composeStep(data, index, frame, theme) {
  const [step, state, { ink }] = [data.steps[index], stateAfter(data.steps, index), data];
  const [at, path, { type }] = [placesIn(data, frame), pairPath(data, frame), frame];
  const roomy = data.labels.length / frame.zoom ** 1.5 <= Math.min(36, (frame.width * frame.height) / (8000 * type ** 2));
  const styles = stepStyles(ink);
  const thin = (roomy ? 1 : 0.6) * Math.min(1, (300 * frame.zoom / data.edges.length) ** 0.4);
  const stroke = (name, pairs, more) => ({ ...styles[name], name, width: type * Math.max(styles[name].width * thin, 1), ...more, shapes: pairs.map(path) });
  const faint = (name, pairs) => stroke(name, pairs, { alpha: styles[name].alpha * Math.min(1, (200 * frame.zoom / pairs.length) ** 0.4) });
  const isAbsent = (pair) => !state.edges.has(String(pair));
  const [changed, present] = [index ? step.put.map(([pair]) => pair) : [], [...state.edges.values()]];
  const lines = [
    faint("absent", data.edges.filter(isAbsent)),
    faint("candidate", data.candidates.length <= 40 * frame.zoom ? data.candidates.filter(isAbsent) : []),
    stroke("weighed", step.lookedAt),
    ...(data.byChance
      ? present.map(({ pair, value }) => stroke("present", [pair], { width: type * (1 + 4 * value * thin), alpha: 0.3 + 0.7 * value }))
      : [faint("present", present.map(({ pair }) => pair))]),
    stroke("candidate", data.candidates.length ? step.edgeWorking.map(([pair]) => pair).filter(isAbsent) : [], { dash: undefined }),
    faint("dropped", state.lost),
    faint("changed", changed),
  ];

  const radius = type * (roomy ? 13 : data.labels.length > 150 ? 4 : 6);
  const involved = new Map([...changed, ...state.lost, ...step.lookedAt].map((pair) => [String(pair), pair]));
  const worked = new Set(step.edgeWorking.map(([pair]) => String(pair)));
  const busyNodes = involved.size > 12 ? [] : [...involved.values()].flat();
  const [dots, texts] = [[], []];
  const hasRoom = roomy && Math.max(data.edges.length, present.length) / frame.zoom <= 80;
  // The working of this step is placed first, and so has the best places.
  for (const [key, { pair, text }] of [...state.edgeText].sort(([a], [b]) => worked.has(b) - worked.has(a))) {
    const isWanted = worked.has(key) ? worked.size <= 12 || hasRoom : involved.has(key) ? involved.size <= 12 || hasRoom : state.edges.has(key) && (hasRoom || text[0] === "#");
    if (!text || !isWanted) continue;
    // Where two candidates cross, a number could be either's.
    const rivals = data.candidates.length > 12 ? [] : data.candidates.filter((each) => String(each) !== key).map(path);
    const inTheWay = rivals.flatMap((each) => [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8].map((t) => along(each, t)));
    const [x, y] = clearSpot(path(pair), text, [...at, ...inTheWay], texts, type);
    texts.push({ x, y, text, size: roomy ? 13 + 2 * worked.has(key) : 12, isNumber: true });
  }
  at.forEach(([x, y], node) => {
    const terminal = data.terminals.includes(node);
    const side = step.sides.findLastIndex((nodes, i) => nodes.includes(node) && (i > 0 || !terminal));
    const gone = state.gone.has(node) && !step.dropNodes.includes(node);
    if (gone) return dots.push({ fill: ink.neutral, alpha: 0.4, shapes: [[x, y, 3]] });
    const fill = side >= 0 ? [ink.original, ink.reduced][side] : terminal ? theme.text : theme.ground;
    const ring = step.dropNodes.includes(node) ? ink.dropped : busyNodes.includes(node) ? theme.text : ink.neutral;
    const shape = side === 1 ? "triangle" : side === 0 || terminal ? "square" : undefined;
    const isSingled = side >= 0 && step.sides[side].length === 1;
    dots.push({ shape, fill, ring, ringWidth: ring === ink.neutral ? 1.4 : 2.6, shapes: [[x, y, isSingled ? Math.max(radius, 8) : radius]] });
    if (!roomy && !busyNodes.includes(node) && !terminal && !isSingled) return;
    const [label, number] = [data.labels[node].slice(0, 24), state.nodeText.get(node)];
    if (roomy && label.length <= 3) texts.push({ x, y: y + (side === 1), text: label, size: 12, colour: side >= 0 ? "#111" : terminal ? theme.ground : theme.text });
    else texts.push({ x, y: y + radius + 9 * type, text: label, size: 11.5 });
    if (number) texts.push({ x, y: y - radius - 10 * type, text: number, size: roomy ? 14 : 12, isNumber: true });
  });
  const sized = texts.map((each) => ({ ...each, size: type * each.size }));
  const hidesNumbers = (!roomy && [...state.nodeText.values()].some(Boolean)) || (!hasRoom && [...state.edgeText.values()].some(({ text }) => text && text[0] !== "#"));
  return { lines, dots, texts: roomy ? sized : legible(sized), numbers: state.numbers, hidesNumbers };
}

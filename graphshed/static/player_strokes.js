// The graph as it stands after some steps, as shapes for surfaces.js.

// reducers/steps.py's replay, with the numbers written on the drawing.
function stateAfter(steps, last) {
  const state = { edges: new Map(), gone: new Set(), nodeText: new Map(), edgeText: new Map(), lost: [] };
  for (const step of steps.slice(0, last + 1)) {
    state.lost = [...step.drop];
    state.numbers = step.numbers || state.numbers;
    step.drop.forEach((pair) => state.edges.delete(String(pair)));
    step.put.forEach(([pair, value]) => state.edges.set(String(pair), { pair, value }));
    step.dropNodes.forEach((node) => state.gone.add(node));
    for (const [key, { pair }] of step.dropNodes.length ? state.edges : []) {
      if (pair.some((node) => state.gone.has(node)) && state.edges.delete(key)) state.lost.push(pair);
    }
    step.nodeText.forEach(([node, text]) => state.nodeText.set(node, text));
    step.edgeText.forEach(([pair, text]) => state.edgeText.set(String(pair), { pair, text }));
  }
  return state;
}

function stepStyles(ink) {
  return {
    absent: { colour: ink.neutral, width: 1.3, alpha: 0.6, dash: [2, 4] },
    present: { colour: ink.original, width: 2.2, alpha: 0.8 },
    weighed: { colour: ink.reduced, width: 9, alpha: 0.3 },
    dropped: { colour: ink.dropped, width: 3, alpha: 1, dash: [7, 5] },
    changed: { colour: ink.reweighted, width: 5, alpha: 1 },
  };
}

// A place on an edge for its number: the middle, unless a node or another number is in the way.
function clearSpot(path, nodes, texts) {
  const taken = [...nodes, ...texts.slice(-80).map(({ x, y }) => [x, y])];
  const room = ([x, y]) => Math.min(34, ...taken.map(([px, py]) => Math.hypot(px - x, 1.3 * (py - y))));
  return [0.5, 0.38, 0.62, 0.27, 0.73].map((t) => along(path, t)).reduce((best, spot) => (room(spot) > room(best) ? spot : best));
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
  const stroke = (name, pairs, more) => ({ ...styles[name], name, width: type * Math.max(styles[name].width * (roomy ? 1 : 0.6), 1), ...more, shapes: pairs.map(path) });
  const changed = index ? step.put.map(([pair]) => pair) : [];
  const lines = [
    stroke("absent", data.edges.filter((pair) => !state.edges.has(String(pair)))),
    stroke("weighed", step.lookedAt),
    ...[...state.edges.values()].map(({ pair, value }) => stroke("present", [pair], data.byChance && { width: 1 + 4 * value, alpha: 0.3 + 0.7 * value })),
    stroke("dropped", state.lost),
    stroke("changed", changed),
  ];

  const radius = type * (roomy ? 13 : data.labels.length > 150 ? 4 : 6);
  const involved = [...changed, ...state.lost, ...step.lookedAt];
  const [busyEdges, busyNodes] = involved.length > 12 ? [[], []] : [involved.map(String), involved.flat()];
  const [dots, texts] = [[], []];
  for (const [key, { pair, text }] of state.edgeText) {
    const there = state.edges.has(key) || involved.some((each) => String(each) === key);
    if (!text || !there || !((roomy && data.edges.length / frame.zoom <= 70) || busyEdges.includes(key))) continue;
    const [x, y] = clearSpot(path(pair), at, texts);
    texts.push({ x, y, text, size: roomy ? 13 : 12, isNumber: true });
  }
  at.forEach(([x, y], node) => {
    const terminal = data.terminals.includes(node);
    const side = step.sides.findLastIndex((nodes, i) => nodes.includes(node) && (i > 0 || !terminal));
    const gone = state.gone.has(node) && !step.dropNodes.includes(node);
    if (gone) return dots.push({ fill: ink.neutral, alpha: 0.4, shapes: [[x, y, 3]] });
    const fill = side >= 0 ? [ink.original, ink.reduced][side] : terminal ? theme.text : theme.ground;
    const ring = step.dropNodes.includes(node) ? ink.dropped : busyNodes.includes(node) ? theme.text : ink.neutral;
    const shape = side === 1 ? "triangle" : side === 0 || terminal ? "square" : undefined;
    dots.push({ shape, fill, ring, ringWidth: ring === ink.neutral ? 1.4 : 2.6, shapes: [[x, y, radius]] });
    if (!roomy && !busyNodes.includes(node) && !terminal) return;
    const [label, number] = [data.labels[node].slice(0, 24), state.nodeText.get(node)];
    if (roomy && label.length <= 3) texts.push({ x, y: y + (side === 1), text: label, size: 12, colour: side >= 0 ? "#111" : terminal ? theme.ground : theme.text });
    else texts.push({ x, y: y + radius + 9 * type, text: label, size: 11.5 });
    if (number) texts.push({ x, y: y - radius - 10 * type, text: number, size: roomy ? 14 : 12, isNumber: true });
  });
  return { lines, dots, texts: texts.map((each) => ({ ...each, size: type * each.size })), numbers: state.numbers };
}

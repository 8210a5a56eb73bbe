// Searching a drawing. drawing/focus.py does the same where the browser lacks some of it.

// A whole name, a whole value of an attribute, part of a name, or else part of a value.
function findNodes({ labels, bySize, attributes }, wanted) {
  const [text, folded] = [wanted.trim(), wanted.trim().toLowerCase()];
  if (labels.includes(text)) return { nodes: [labels.indexOf(text)] };
  for (const fits of [(each) => each.toLowerCase() === folded, (each) => each.toLowerCase().includes(folded)]) {
    const named = bySize.find((i) => fits(labels[i]));
    if (named !== undefined) return { nodes: [named] };
    for (const { name, texts, index } of attributes) {
      const fitting = texts.map(fits);
      const nodes = bySize.filter((i) => fitting[index[i]]);
      if (nodes.length) return { nodes, message: `${shortNumber(nodes.length)} node${nodes.length > 1 ? "s" : ""} by ${name}` };
    }
  }
  return { nodes: [], message: "No node has that name or value." };
}

function suggestions({ labels, bySize, attributes }, wanted) {
  const fits = (each) => each.toLowerCase().includes(wanted.trim().toLowerCase());
  const values = attributes.flatMap(({ texts }) => texts.filter((each) => fits(each) && Number.isNaN(+each)).slice(0, 2));
  return [...new Set([...bySize.map((i) => labels[i]).filter(fits).slice(0, 6), ...values.slice(0, 4)])];
}

// Where to look to see some nodes on every pane, or one with its nearer neighbours: [x, y, zoom].
function viewOf({ edges: { ends }, total }, panes, found) {
  const [{ side: first, frame }, node] = [panes[0], found.length === 1 ? found[0] : undefined];
  const reach = [];
  ends.forEach((end, slot) => end === node && reach.push(Math.hypot(first.x[ends[slot ^ 1]] - first.x[node], first.y[ends[slot ^ 1]] - first.y[node])));
  const radius = reach.sort((a, b) => a - b)[reach.length >> 1] ?? 0;
  const [xs, ys] = ["x", "y"].map((axis) => Float32Array.from(panes.flatMap(({ side }) => found.map((i) => side[axis][i]))).sort());
  const fitting = (all, room) => (0.7 * room * frame.zoom) / frame.scale / (all.at(-1) - all[0]);
  const near = Math.min(Math.max(0.4 / radius, 1.8), Math.max(Math.sqrt(total.nodes) / 6, 1.8));
  const zoom = Math.min(near, fitting(xs, frame.width), fitting(ys, frame.height));
  return [(xs[0] + xs.at(-1)) / 2, (ys[0] + ys.at(-1)) / 2, Math.max(zoom, 0.7)];
}

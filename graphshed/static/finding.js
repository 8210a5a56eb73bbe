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

// Where to look to see a node with most of its neighbours: [x, y, zoom].
function neighbourhood({ edges: { ends }, total }, { x, y }, node) {
  const reach = [];
  ends.forEach((end, slot) => end === node && reach.push(Math.hypot(x[ends[slot ^ 1]] - x[node], y[ends[slot ^ 1]] - y[node])));
  const radius = reach.sort((a, b) => a - b)[Math.floor(reach.length * 0.8)] ?? 0;
  return [x[node], y[node], Math.min(Math.max(0.4 / radius, 1), Math.max(Math.sqrt(total.nodes) / 6, 1))];
}

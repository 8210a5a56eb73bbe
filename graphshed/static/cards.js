// What is said of a node or an edge when it is pointed at or selected.

function attributeLines(table, row) {
  return table.attributes.filter(({ texts, index }) => texts[index[row]]).map(({ name, texts, index }) => element("p", {}, `${name}: ${texts[index[row]]}`));
}

function nodeCard({ nodes, sides, versus, isSummary }, i, asGroup = true) {
  const last = sides.at(-1);
  const group = asGroup && last.groups[i];
  if (group) {
    const more = group.size > group.names.length ? ` and ${shortNumber(group.size - group.names.length)} more` : "";
    return [element("strong", {}, group.name), element("p", {}, `Its members (${shortNumber(group.size)}): ${group.names.join(", ")}${more}`)];
  }
  const row = (tag, ...cells) => element("tr", {}, ...cells.slice(0, sides.length + 1).map((cell) => element(tag, {}, cell)));
  const rows = nodes.facts.filter(({ before }) => !Number.isNaN(before[i]))
    .map(({ title, before, after }) => row("td", title, shortNumber(before[i]), shortNumber(after[i])));
  const headings = versus ? sides.map((side) => side.title) : ["before", "after"];
  return [
    element("strong", {}, nodes.labels[i]),
    rows.length > 0 && element("table", {}, sides.length > 1 && row("th", "", ...headings), ...rows),
    last.damage?.names[last.damage.index[i]] === "cut off" && element("p", {}, "Cut off from the main part."),
    last.marks[i] & GONE && element("p", {}, isSummary ? "Merged into a group." : "Removed from the reduced graph."),
    ...attributeLines(nodes, i),
  ].filter(Boolean);
}

function edgeCard({ nodes, edges, sides, valueName: name, directed, versus, isSummary }, e, side = sides.at(-1)) {
  const kind = edges.kind[e];
  const shown = (value) => (name === "time" && Math.abs(value) > 1e8 && Math.abs(value) < 1e11 ? new Date(value * 1000).toISOString().slice(0, 10) : shortNumber(value));
  const values = new Set((isSummary ? [side] : sides).map((each) => each.values[e]).filter((value) => value !== undefined && !Number.isNaN(value)).map(shown));
  const fates = [versus ? "kept by both" : "kept", "dropped", "new", "kept", "candidate", ...sides.map((each) => `only ${each.title}`)];
  const fate = edges.numbers[e] && !versus ? `shortcut ${edges.numbers[e]}` : fates[kind];
  const end = (k) => side.groups[edges.ends[2 * e + k]]?.name ?? nodes.labels[edges.ends[2 * e + k]];
  return [
    element("strong", {}, `${end(0)} ${directed ? "→" : "–"} ${end(1)}`),
    element("p", {}, [sides.length > 1 && !isSummary && fate, values.size && `${name} ${[...values].join(" → ")}`].filter(Boolean).join(", ")),
    ...attributeLines(edges, e),
  ];
}

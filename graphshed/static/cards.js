// What is said of a node or an edge when it is pointed at or selected.

const MOST_TIES = 200;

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
  const row = (tag, ...cells) => element("tr", {}, ...cells.slice(0, sides.length + 1).map((cell) => element(cell ? tag : "td", {}, cell)));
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

// The ties that a node lost and gained, from the strongest. A click on one goes to its other end.
function tieLists({ nodes, edges: { ends, kind }, sides, valueName, directed, versus, isSummary }, node, goTo) {
  if (sides.length < 2 || isSummary) return [];
  const slots = [];
  for (let slot = ends.indexOf(node); slot >= 0; slot = ends.indexOf(node, slot + 1)) slots.push(slot);
  const of = (...kinds) => slots.filter((slot) => kinds.includes(kind[slot >> 1]));
  const list = (title, ties, { values }) => {
    const hasValues = valueName && valueName !== "time";
    const worth = (slot) => (hasValues ? Math.abs(values[slot >> 1]) * (valueName === "length" ? -1 : 1) : nodes.size[ends[slot ^ 1]]);
    const rows = ties.sort((a, b) => worth(b) - worth(a)).slice(0, MOST_TIES).map((slot) => element("li", {},
      button(`${directed ? ["→ ", "← "][slot % 2] : ""}${(nodes.names ?? nodes.labels)[ends[slot ^ 1]] || nodes.labels[ends[slot ^ 1]]}`, undefined, () => goTo(ends[slot ^ 1])),
      hasValues ? element("span", {}, shortNumber(values[slot >> 1])) : null));
    const more = ties.length > MOST_TIES && element("li", {}, `and ${shortNumber(ties.length - MOST_TIES)} more`);
    return element("section", { class: "ties" }, element("p", {}, element("b", {}, title), element("span", {}, hasValues && ties.length ? valueName : "")), element("ul", {}, ...rows, more));
  };
  if (versus) return [ONLY_LEFT, ONLY_RIGHT].map((only, k) => list(`Only ${sides[k].title} has ${shortNumber(of(only).length)}`, of(only), sides[k]));
  const [had, lost, gained] = [of(KEPT, DROPPED, REWEIGHTED).length, of(DROPPED), of(ADDED)];
  return [
    had > 0 && list(`Lost ${lost.length ? shortNumber(lost.length) : "none"} of its ${shortNumber(had)} tie${had > 1 ? "s" : ""}`, lost, sides[0]),
    gained.length > 0 && list(`Gained ${shortNumber(gained.length)}`, gained, sides[1]),
  ].filter(Boolean);
}

// The words around the drawing: the legend, a node's card and an edge's tip.

function legendItems(scene, difference, theme) {
  const { ink, kinds, marks, colours } = scene;
  const side = difference ? BOTH : RIGHT;
  const item = (text, lines, dots) => legendItem(text, theme, lines, dots);
  const line = (colour, more = {}) => [{ colour, width: 2, alpha: 1, shapes: [[1, 7, 25, 7]], ...more }];
  const arc = { shapes: [[1, 11, 25, 11, 13, -1]] };
  const dot = (mark) => [{ ...nodeStyle({ ...scene, total: { nodes: 1 } }, side, mark, colours.list.length - 1, theme), shapes: [[7, 7, mark & GONE ? 2.5 : 5]] }];
  const twin = scene.panes.length > 1;
  const ghosts = difference || (scene.total.edges <= FEW_EDGES && !scene.asWorld);
  const dash = scene.pictures ? undefined : [3, 3];
  return [
    scene.picking && element("strong", {}, "Click a node to add or remove a terminal."),
    twin && kinds[KEPT] > 0 && item("kept", line(difference ? ink.original : ink.neutral)),
    kinds[DROPPED] > 0 && ghosts && item("dropped", line(difference ? ink.dropped : ink.neutral, { width: 1.2, dash })),
    kinds[ADDED] > 0 && item("new", line(ink.added, arc)),
    kinds[REWEIGHTED] > 0 && !scene.asWorld &&
      item(`new ${scene.valueName}`, line(difference ? ink.reweighted : ink.neutral), [{ shape: "diamond", fill: ink.reweighted, shapes: [[13, 7, 3.5]] }]),
    kinds[CANDIDATE] > 0 && item("other candidates", line(ink.added, { ...arc, width: 1, dash: [1, 3] })),
    marks & TERMINAL && item("terminal", [], dot(TERMINAL)),
    marks & GONE && item(Object.keys(scene.nodes.groups).length ? "in a group" : "removed", [], dot(GONE)),
    marks & STRANDED && scene.total.nodes < 1000 && item("no edges left", [], dot(STRANDED)),
    marks & SIDE_A && item("one affected set", [], dot(SIDE_A)),
    marks & SIDE_B && item("the other", [], dot(SIDE_B)),
    scene.directed && element("span", {}, scene.total.edges > 1.2 * FEW_EDGES ? "zoom in or click a node for arrowheads" : "opposite arcs bow apart"),
    scene.valueName === "probability" && !scene.asWorld && element("span", {}, "bolder: more likely"),
    ...(difference || marks & (SIDE_A | SIDE_B) ? [] : [
      element("span", {}, `colour: ${colours.title}`),
      ...colours.names.map((name, i) => item(name, [], [{ fill: colours.list[i], shapes: [[7, 7, 5]] }])),
    ]),
    scene.pictures && element("span", {}, `A picture of every edge, with dots for the largest nodes${difference ? "; the commoner kind colours each spot" : ""}`),
  ].filter(Boolean);
}

function nodeCard(scene, i) {
  const { labels, facts, groups, marks } = scene.nodes;
  const twin = scene.panes.length > 1;
  const row = (tag, ...cells) => element("tr", {}, ...cells.slice(0, twin ? 3 : 2).map((cell) => element(tag, {}, cell)));
  const rows = facts.filter(({ before }) => !Number.isNaN(before[i]))
    .map(({ title, before, after }) => row("td", title, shortNumber(before[i]), shortNumber(after[i])));
  const group = groups[i];
  const more = group && group.size > group.names.length ? ` and ${group.size - group.names.length} more` : "";
  return [
    element("strong", {}, labels[i]),
    rows.length > 0 && element("table", {}, twin && row("th", "", "before", "after"), ...rows),
    group && element("p", {}, `Stands for ${group.size} nodes: ${group.names.join(", ")}${more}`),
    marks[i] & GONE && element("p", {}, rows.length ? "Merged into a group." : "Removed from the reduced graph."),
  ].filter(Boolean);
}

function edgeCard(scene, e) {
  const { ends, kind, before, after, numbers, attributes } = scene.edges;
  const name = scene.valueName;
  const shown = (value) => (name === "time" && Math.abs(value) > 1e8 && Math.abs(value) < 1e11 ? new Date(value * 1000).toISOString().slice(0, 10) : shortNumber(value));
  const values = [before[e], after[e]].filter((value) => value !== undefined && !Number.isNaN(value)).map(shown);
  const fate = numbers[e] ? `shortcut ${numbers[e]}` : ["kept", "dropped", "new", "kept", "candidate"][kind[e]];
  const words = [scene.panes.length > 1 && fate, values.length && `${name} ${kind[e] === REWEIGHTED ? values.join(" → ") : values[0]}`];
  return [
    element("strong", {}, `${scene.nodes.labels[ends[2 * e]]} ${scene.directed ? "→" : "–"} ${scene.nodes.labels[ends[2 * e + 1]]}`),
    element("p", {}, words.filter(Boolean).join(", ")),
    ...attributes.filter(({ texts, index }) => texts[index[e]]).map((column) => element("p", {}, `${column.name}: ${column.texts[column.index[e]]}`)),
  ];
}

// The legend, as entries that the page and a saved figure both draw: [text, lines, dots].

function legendEntries(panes) {
  const pane = panes.at(-1);
  const { scene, side, look } = pane;
  const { ink, kinds, sides } = scene;
  if (pane.matrix) {
    const order = new Map(scene.settings.find(({ name }) => name === "order").choices).get(scene.look.order);
    return [...pane.matrix.legend(pane.theme), [`order: ${order.toLowerCase()}`], ...scene.remarks.map((text) => [text])];
  }
  const line = (style) => [{ colour: ink.neutral, width: 2, alpha: 1, shapes: [[1, 7, 25, 7]], ...style }];
  const arc = { colour: ink.added, shapes: [[1, 11, 25, 11, 13, -1]] };
  const dot = (marks, colour = isHurt(pane) ? 0 : side.colours.list.length - 1) =>
    [{ ...nodeStyle({ ...pane, scene: { ink, total: { nodes: 1 } } }, marks, colour), shapes: [[7, 7, marks & GONE ? 2.5 : 5]] }];
  const [both, marks, hurt] = [side.role === BOTH, side.allMarks, isHurt(pane)];
  const fate = (kind, text) => kinds[kind] > 0 && [text, line({ ...fateStyle(scene, kind), ...(pane.isPictured && { dash: undefined }) })];
  const changed = kinds[REWEIGHTED] > 0 && !scene.asWorld && !scene.isSummary && (both || hasBeads(scene));
  const edges = scene.versus
    ? [!both && scene.hasNumbers && ["shortcut, numbered as each chose it", line(arc)], both && fate(KEPT, "both"), both && fate(ONLY_LEFT, `only ${sides[0].title} (${shortNumber(kinds[ONLY_LEFT])})`), both && fate(ONLY_RIGHT, `only ${sides[1].title} (${shortNumber(kinds[ONLY_RIGHT])})`)]
    : [
      ...(marksLosses(pane) && kinds[DROPPED] > 0 ? [
        [`dropped${side.isPreview || !scene.losses ? "" : `: ${scene.losses}`}`, line({ colour: ink.dropped })],
        ["kept", line({ colour: ink.kept })],
      ] : []),
      both ? fate(KEPT, "kept") : hasGhosts(pane) && kinds[KEPT] > 0 && ["kept", line()],
      both ? look.dropped !== "no" && fate(DROPPED, "dropped") : hasGhosts(pane) && kinds[DROPPED] > 0 && ["dropped", line({ width: 1.2, dash: [3, 3] })],
      kinds[ADDED] > 0 && (both || !scene.isSummary) && ["new", line(arc)],
      changed && [`new ${scene.valueName}`, line(both ? { colour: ink.reweighted } : {}), hasBeads(scene) ? [{ shape: "diamond", fill: ink.reweighted, shapes: [[13, 7, 3.5]] }] : []],
    ];
  const widths = hasWidths(pane) && !hurt && [[0, scene.scale[0]], [8, scene.scale[1]]].map(([level, value]) =>
    [`${level ? "to" : scene.valueName + (scene.hasNegatives ? " of size" : "")} ${shortNumber(value)}`, line({ width: edgeWidth(pane, level), alpha: level ? 1 : 0.6 })]);
  const { title, names, list, counts } = hurt ? side.damage : side.colours;
  const count = (i) => (hurt && i === list.length - 1 ? ` (${panes.filter(isHurt).map((each) => shortNumber(each.side.damage.counts[i])).join(" and ")})` : "");
  const colours = both || (scene.versus && !hurt && isPlain(pane) && !pane.isPictured) || marks & (SIDE_A | SIDE_B) ? [] : [
    title && [hurt ? `${title}:` : `colour: ${title}`],
    ...names.map((name, i) => name && (counts[i] || hurt) && [name + count(i), [], hurt ? dot(0, i) : [{ fill: list[i], shapes: [[7, 7, 5]] }]]),
  ];
  const alone = look.alone !== "no";
  return [
    ...edges,
    kinds[CANDIDATE] > 0 && ["other candidates", line({ ...arc, width: 1, dash: [1, 3] })],
    ...(widths || []),
    scene.hasNegatives && !both && !hurt && ["negative", line({ colour: ink.negative })],
    marks & TERMINAL && ["terminal", [], dot(TERMINAL)],
    marks & GONE && alone && !(marks & UNPLACED) && [scene.isSummary ? "in a group" : "removed", [], dot(GONE)],
    side.stranded > 0 && !hurt && (alone ? [`${shortNumber(side.stranded)} node${side.stranded === 1 ? "" : "s"} left with no edge`, [], scene.total.nodes < 1000 ? dot(STRANDED) : []] : ["nodes left alone are hidden"]),
    marks & SIDE_A && ["one affected set", [], dot(SIDE_A)],
    marks & SIDE_B && ["the other", [], dot(SIDE_B)],
    scene.directed && sides[0].count > 1.2 * FEW_EDGES && ["zoom in or click a node for arrowheads"],
    ...colours,
    ...scene.remarks.map((text) => [text]),
    panes.some((each) => each.isPictured) && both && !scene.versus && ["the commoner kind colours each spot"],
  ].filter(Boolean);
}

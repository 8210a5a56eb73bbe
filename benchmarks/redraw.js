// Times the twin view and two vis-network canvases on the same scene.
async (data) => {
  const timed = async (work) => {
    const times = [];
    for (let turn = 1; turn <= 6; turn++) {
      const started = performance.now();
      const canvases = await work(turn);
      canvases.forEach((canvas) => canvas.getContext("2d").getImageData(0, 0, 1, 1)); // wait for the paint
      times.push(performance.now() - started);
    }
    return times.slice(1).sort((a, b) => a - b)[2];
  };

  const view = new TwinView(document.body);
  const ours = view.panes.map((pane) => pane.canvas);
  const updating = await timed(async () => {
    view.marks?.pop(); // or it would see that the result is the same, and not paint it
    await view.update(data);
    return ours;
  });
  const dragging = await timed((turn) => {
    view.camera.x = turn / 100;
    view.panes.forEach((pane) => pane.present());
    return ours;
  });

  const hub = view.scene.nodes.bySize[0];
  const pulling = await timed(() => {
    view.drag(hub, 0.01, 0);
    view.panes.forEach((pane) => pane.present());
    return ours;
  });

  const { nodes, edges, sides: [{ x, y }] } = unpack(data);
  const size = `width: ${ours[0].clientWidth}px; height: ${ours[0].clientHeight}px`;
  const points = Array.from(nodes.id, (id) => ({ id, x: 1000 * x[id], y: 1000 * y[id] }));
  const lines = Array.from(edges.kind, (kind, e) => ({ kind, from: edges.ends[2 * e], to: edges.ends[2 * e + 1] }));
  const kept = lines.filter((line) => line.kind === KEPT);
  const options = { physics: false, layout: { improvedLayout: false }, edges: { smooth: false }, nodes: { shape: "dot", size: 2 } };
  const peers = [lines, kept].map((shown) =>
    new vis.Network(document.body.appendChild(element("div", { style: size })), { nodes: points, edges: shown.map((line) => ({ ...line })) }, options));
  const redrawn = (networks) => networks.map((network) => (network.redraw(), network.canvas.frame.canvas));
  const peerUpdating = await timed(() => {
    peers[1].body.data.edges.clear();
    peers[1].body.data.edges.add(kept.map((line) => ({ ...line })));
    return redrawn(peers.slice(1));
  });
  const peerDragging = await timed((turn) => {
    peers.forEach((network) => (network.body.view.translation.x += turn));
    return redrawn(peers);
  });
  return [["Showing a new result", updating, peerUpdating], ["One frame of a pan", dragging, peerDragging], ["One frame of dragging the largest hub", pulling, peerDragging]];
}

// One canvas of the twin view. It keeps its last full drawing, so hovering and dragging stay quick.

class Pane {
  constructor(view) {
    this.view = view;
    this.canvas = element("canvas", { tabindex: 0, role: "img" });
    this.drawing = element("canvas");
    this.title = element("strong");
    this.caption = element("span");
    this.root = element("figure", { class: "pane" }, element("figcaption", {}, this.title, this.caption), this.canvas);
    view.camera.attach(this.canvas, {
      onHover: (point) => view.hover(point && this.pick(point), this, point),
      onClick: (point) => view.click(this.pick(point), this, point),
      onGrab: (point) => this.grab(point),
      onScroll: () => view.hintAtZoom(),
    });
  }

  show(side) {
    this.side = side;
    this.title.textContent = side.title;
    this.caption.textContent = side.caption;
    this.root.dataset.side = side.role;
    this.canvas.setAttribute("aria-label", `${side.title}: ${side.caption}. Arrow keys pan, plus and minus zoom, 0 fits.`);
    const isLive = this.view.look.view === "physics" && this.view.scene.look.view === "physics" && Boolean(globalThis.vis);
    this.canvas.hidden = isLive || this.view.isMatrix;
    if (isLive) (this.live ??= new PhysicsPane(this.view, this.root)).show(this.context);
    else this.live = this.live?.close();
  }

  get frame() {
    const shown = this.root.querySelector(".heat") ?? this.canvas;
    return this.view.camera.frame(shown.clientWidth, shown.clientHeight);
  }

  // What the functions that compose a drawing know as a pane.
  get context() {
    const { scene, theme, look, lifted, images, withoutEdges } = this.view;
    const [frame, slot] = [this.frame, this.side.role % 2];
    const isPictured = Boolean(scene.pictures?.[slot]) || (Boolean(scene.pictures) && scene.look.view !== look.view);
    const [left, bottom, right, top] = scene.window;
    const box = { x: frame.dx + frame.scale * left, y: frame.dy - frame.scale * top, width: frame.scale * (right - left), height: frame.scale * (top - bottom) };
    const picture = scene.look.view === look.view && images[slot] ? { image: images[slot], box } : undefined;
    const matrix = this.view.isMatrix ? this.view.matrix : undefined;
    return { scene, side: this.side, frame, theme, look, lifted, isPictured, picture, withoutEdges, matrix, place: this.view.panes.indexOf(this) };
  }

  toGraph([x, y]) {
    const { dx, dy, scale } = this.frame;
    return [(x - dx) / scale, (dy - y) / scale];
  }

  cleared(canvas, { width, height }) {
    const size = { width: Math.max(Math.round(width * devicePixelRatio), 1), height: Math.max(Math.round(height * devicePixelRatio), 1) };
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    const context = canvas.getContext("2d");
    context.reset();
    context.scale(devicePixelRatio, devicePixelRatio);
    return context;
  }

  redraw() {
    if (this.canvas.hidden) return;
    const pane = this.context;
    const [context, shapes] = [this.cleared(this.drawing, pane.frame), compose(pane)];
    if (pane.picture && !pane.withoutEdges) context.drawImage(pane.picture.image, ...Object.values(pane.picture.box));
    paint(context, shapes, pane.theme);
    Object.assign(this, { badges: shapes.badges, drawnAt: pane.frame });
    this.present();
  }

  // The kept drawing, moved to where the camera is now, under the selection and the hover.
  present() {
    if (!this.drawnAt || this.canvas.hidden) return;
    const [{ focus, hovered, lifted, camera }, pane] = [this.view, this.context];
    const [context, now, then] = [this.cleared(this.canvas, pane.frame), pane.frame, this.drawnAt];
    const grown = now.scale / then.scale;
    context.globalAlpha = focus ? 0.3 : 1;
    context.drawImage(this.drawing, now.dx - grown * then.dx, now.dy - grown * then.dy, grown * then.width, grown * then.height);
    if (focus) paint(context, composeFocus(pane, focus, true), pane.theme);
    const pointed = lifted === undefined ? hovered : { nodes: [lifted] };
    if (pointed) paint(context, composeFocus(pane, pointed, false), pane.theme);
    this.canvas.dataset.camera = [camera.x, camera.y, camera.zoom].map((value) => value.toFixed(4)).join(" ");
  }

  nodeAt(pane, [px, py], within) {
    let found;
    for (let i = 0; i < pane.scene.nodes.id.length; i++) {
      const [x, y] = onScreen(pane, i);
      if (Math.abs(x - px) > 120 || Math.abs(y - py) > 120 || isHidden(pane, i)) continue;
      const gap = Math.hypot(x - px, y - py) - nodeRadius(pane, i);
      if (gap < within) [found, within] = [i, gap];
    }
    return found;
  }

  // The node, or else the edge, under a point of the screen.
  pick(point) {
    const badge = this.badges?.find(([x, y]) => Math.hypot(x - point[0], y - point[1]) < 9);
    if (badge) return { edge: badge[3] };
    const pane = this.context;
    const node = this.nodeAt(pane, point, 4);
    if (node !== undefined) return { nodes: [node] };
    let [found, nearest] = [undefined, 4];
    for (let e = 0; e < pane.scene.edges.kind.length; e++) {
      if (!hasEdge(pane, e)) continue;
      const gap = gapTo(point, edgePath(pane, e));
      if (gap < nearest) [found, nearest] = [{ edge: e }, gap];
    }
    return found;
  }

  // In a crowd of specks a drag pans, unless the speck is selected.
  grab(point) {
    const pane = this.context;
    const node = this.nodeAt(pane, point, 2);
    if (node === undefined || (nodeRadius(pane, node) < 2.5 && this.view.focus?.nodes?.[0] !== node)) return undefined;
    return { move: ([dx, dy]) => this.view.drag(node, dx / pane.frame.scale, -dy / pane.frame.scale), drop: () => this.view.drop() };
  }
}

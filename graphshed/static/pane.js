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
      onClick: (point) => view.click(this.pick(point), this.toGraph(point)),
    });
  }

  show(side, title, caption) {
    this.side = side;
    this.title.textContent = title;
    this.caption.textContent = caption;
    this.root.dataset.side = side;
    this.canvas.setAttribute("aria-label", `${title}: ${caption}. Arrow keys pan, plus and minus zoom, 0 fits.`);
  }

  get frame() {
    return this.view.camera.frame(this.canvas.clientWidth, this.canvas.clientHeight);
  }

  toGraph([x, y]) {
    const { dx, dy, scale } = this.frame;
    return [(x - dx) / scale, (dy - y) / scale];
  }

  // The server's picture for this side and where it lies on the screen, if there is one.
  get picture() {
    const { scene, images } = this.view;
    const image = scene.view?.difference === (this.side === BOTH) && images[this.side % 2];
    if (!image) return undefined;
    const [[left, bottom, right, top], { dx, dy, scale }] = [scene.view.window, this.frame];
    return { image, box: { x: dx + scale * left, y: dy - scale * top, width: scale * (right - left), height: scale * (top - bottom) } };
  }

  get shapes() {
    return compose(this.view.scene, this.side, this.frame, this.view.theme);
  }

  get heading() {
    return `${this.title.textContent}: ${this.caption.textContent}`;
  }

  cleared(canvas) {
    const { width, height } = this.frame;
    Object.assign(canvas, { width: Math.max(width * devicePixelRatio, 1), height: Math.max(height * devicePixelRatio, 1) });
    const context = canvas.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    return context;
  }

  redraw() {
    const [context, picture] = [this.cleared(this.drawing), this.picture];
    if (picture) context.drawImage(picture.image, ...Object.values(picture.box));
    const { shapes } = this;
    paint(context, shapes, this.view.theme);
    this.badges = shapes.badges;
    this.drawnAt = this.frame;
    this.present();
  }

  // The kept drawing, moved to where the camera is now, under the selection and the hover.
  present() {
    const { scene, theme, selected, hovered, camera } = this.view;
    const [context, now, then] = [this.cleared(this.canvas), this.frame, this.drawnAt];
    if (!then) return;
    const grown = now.scale / then.scale;
    context.globalAlpha = selected === undefined ? 1 : 0.35;
    context.drawImage(this.drawing, now.dx - grown * then.dx, now.dy - grown * then.dy, grown * then.width, grown * then.height);
    if (selected !== undefined) paint(context, composeFocus(scene, this.side, now, theme, { node: selected }, true), theme);
    if (hovered) paint(context, composeFocus(scene, this.side, now, theme, hovered, false), theme);
    this.canvas.dataset.camera = [camera.x, camera.y, camera.zoom].map((value) => value.toFixed(4)).join(" ");
  }

  // The node, or else the edge, under a point of the screen.
  pick([px, py]) {
    const [{ scene }, frame] = [this.view, this.frame];
    const { nodes, edges } = scene;
    let [found, nearest] = [undefined, 4];
    for (let i = 0; i < nodes.id.length; i++) {
      const apart = Math.hypot(frame.dx + frame.scale * nodes.x[i] - px, frame.dy - frame.scale * nodes.y[i] - py);
      const gap = apart < 50 ? apart - nodeRadius(scene, i, this.side, frame) : apart;
      if (gap < nearest) [found, nearest] = [{ node: i }, gap];
    }
    const badge = this.badges?.find(([x, y]) => Math.hypot(x - px, y - py) < 9);
    if (badge) return { edge: badge[3] };
    if (found) return found;
    for (let e = 0; e < edges.kind.length; e++) {
      if (!hasEdge(scene, e, this.side)) continue;
      const path = edgePath(scene, e, frame);
      const pieces = path.length > 4 ? 8 : 1;
      for (let piece = 0; piece < pieces; piece++) {
        const gap = distanceTo([px, py], along(path, piece / pieces), along(path, (piece + 1) / pieces));
        if (gap < nearest) [found, nearest] = [{ edge: e }, gap];
      }
    }
    return found;
  }
}

function distanceTo([px, py], [x0, y0], [x1, y1]) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const t = Math.min(Math.max(((px - x0) * dx + (py - y0) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.hypot(x0 + t * dx - px, y0 + t * dy - py);
}

// One camera for all panes, moved by drag, pinch, wheel and keys.

class Camera {
  constructor(onMove) {
    Object.assign(this, { onMove, x: 0, y: 0, zoom: 1, bounds: [-0.5, -0.5, 0.5, 0.5], margin: 18, leastZoom: 0.5, type: 1 });
  }

  // Fit `bounds`, and allow zooming out as far as the whole `extent`.
  cover(bounds, extent, margin) {
    Object.assign(this, { bounds, margin, leastZoom: Math.min(0.5, 0.2 / Math.max(...extent.map(Math.abs))) });
    this.fit();
  }

  look(x, y, zoom) {
    Object.assign(this, { x, y, zoom: Math.min(Math.max(zoom, this.leastZoom), 5000), isFitted: false });
    this.onMove();
  }

  fit() {
    const [left, bottom, right, top] = this.bounds;
    this.look((left + right) / 2, (bottom + top) / 2, 1);
    this.isFitted = true;
  }

  // As in a link, where it is empty for the whole graph. `showZoom` takes drawing/focus.py's Zoom.
  get zoomText() {
    return this.isFitted ? "" : [this.x, this.y, this.zoom].map((each) => +each.toPrecision(5)).join("_");
  }

  showZoom([x, y, factor]) {
    if (factor) this.look(x, y, factor);
    else this.fit();
  }

  // Screen x is dx + scale * x, and screen y is dy - scale * y. `type` enlarges text and lines.
  frame(width, height) {
    const [left, bottom, right, top] = this.bounds;
    const margin = Math.min(this.margin * this.type, height / 7);
    const fitted = Math.min(
      (width - 2 * margin) / Math.max(right - left, 0.2),
      (height - 2 * margin) / Math.max(top - bottom, 0.2),
    );
    const scale = Math.max(fitted, 1) * this.zoom;
    const [dx, dy] = [width / 2 - scale * this.x, height / 2 + scale * this.y];
    return { width, height, scale, dx, dy, zoom: this.zoom, type: this.type };
  }

  // Zoom by `factor` about a point of `target`, then shift by some pixels.
  move(target, factor, point, shift = [0, 0]) {
    const { width, height, scale } = this.frame(target.clientWidth, target.clientHeight);
    const zoom = Math.min(Math.max(this.zoom * factor, this.leastZoom), 5000);
    const next = (scale * zoom) / this.zoom;
    const [px, py] = point ? [point[0] - width / 2, point[1] - height / 2] : [0, 0];
    this.look(this.x + px / scale - (px + shift[0]) / next, this.y - py / scale + (py + shift[1]) / next, zoom);
  }

  // `onGrab(point)` may return something to drag in place of the camera: its `move` and `drop`.
  attach(target, { onHover = () => {}, onClick = () => {}, onGrab = () => {}, onScroll = () => {}, arrows = true } = {}) {
    const pointers = new Map();
    let [travelled, held] = [0, undefined];
    const at = (event) => {
      const box = target.getBoundingClientRect();
      return [event.clientX - box.left, event.clientY - box.top];
    };
    target.onpointerdown = (event) => {
      target.setPointerCapture(event.pointerId);
      if (!pointers.size) [travelled, held] = [0, onGrab(at(event))];
      pointers.set(event.pointerId, at(event));
    };
    target.onpointermove = (event) => {
      const [was, now] = [pointers.get(event.pointerId), at(event)];
      if (!was) return onHover(now);
      const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
      const apart = (point) => Math.hypot(point[0] - other[0], point[1] - other[1]) + 1;
      pointers.set(event.pointerId, now);
      travelled += Math.hypot(now[0] - was[0], now[1] - was[1]);
      if (other) this.move(target, apart(now) / apart(was), other);
      else if (travelled > 3 && held) held.move([now[0] - was[0], now[1] - was[1]]);
      else if (travelled > 3) this.move(target, 1, null, [now[0] - was[0], now[1] - was[1]]);
    };
    target.onpointerup = target.onpointercancel = (event) => {
      if (!pointers.delete(event.pointerId)) return;
      if (travelled > 3) held?.drop();
      else if (event.type === "pointerup") onClick(at(event));
    };
    target.onpointerleave = () => onHover(null);
    const onWheel = (event) => {
      if (!(event.ctrlKey || event.metaKey || target.matches(":focus"))) return onScroll();
      event.preventDefault();
      this.move(target, Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), at(event));
    };
    target.addEventListener("wheel", onWheel, { passive: false });
    target.onkeydown = (event) => {
      const shift = arrows && { ArrowLeft: [40, 0], ArrowRight: [-40, 0], ArrowUp: [0, 40], ArrowDown: [0, -40] }[event.key];
      const factor = { "+": 1.4, "=": 1.4, "-": 1 / 1.4 }[event.key];
      if (event.ctrlKey || event.metaKey) return;
      if (event.key === "0") this.fit();
      else if (shift || factor) this.move(target, factor ?? 1, null, shift || undefined);
      else return;
      event.preventDefault();
    };
  }
}

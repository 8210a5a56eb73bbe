// The picture follows the slider for p while it is dragged. frontend/following.js has the stops.

const STOPS = 100; // as in reporting/stops.py

class Previewer {
  constructor(view) {
    this.view = view;
    this.button = button("▶", "Run p from 1 down to 0", () => this.setPlaying(!this.timer), { "aria-label": "Play" });
    window.addEventListener("graphshed-slider", this.onSlider);
    window.addEventListener("graphshed-following", this.take);
  }

  get kept() {
    const { place, kept } = window.graphshedFollowing ?? {};
    return place && place.series === this.view.scene?.stops ? kept : new Map();
  }

  // A new scene has come. It ends the preview, unless the thumb has moved on since.
  reset() {
    const { stops, control } = this.view.scene;
    this.button.hidden = !stops;
    this.real = undefined;
    if (!stops && this.timer) this.setPlaying(false, false);
    const stays = this.timer || this.isHeld || (this.view.scene.result === this.result && this.p !== control?.value);
    this.result = this.view.scene.result;
    if (stays && this.p !== undefined && control?.name === "p") this.show(this.p, false);
    else this.end();
  }

  take = () => this.isLacking && this.kept.get(Math.round(this.p * STOPS)) && this.show(this.p);

  tell() {
    if (this.view.host.tell) window.dispatchEvent(new CustomEvent("graphshed-preview", { detail: this.p ?? null }));
  }

  // From ui/internals/page.js.
  onSlider = ({ detail: { phase, value } }) => {
    const { control } = this.view.scene ?? {};
    if (phase === "near") return;
    this.isHeld = phase !== "release" && control?.name === "p";
    if (this.isHeld && phase === "press") this.setPlaying(false, false);
    // A p that was typed as a count can lie between two stops, and the thumb is then at the nearer.
    const p = Math.abs(value - control?.value) < 0.005 ? control.value : value;
    if (this.isHeld && p !== (this.p ?? control.value)) this.show(p);
  };

  show(p, redraw = true) {
    const { view } = this;
    const [{ scene }, right] = [view, view.scene.sides.at(-1)];
    this.real ??= { right, kind: scene.edges.kind, kinds: scene.kinds };
    this.p = p;
    const [isReal, bits] = [p === scene.control.value, this.kept.get(Math.round(p * STOPS))];
    const { kind, kinds, right: side } = isReal ? this.real : bits ? this.at(decoded(bits, Uint8Array)) : { ...this.real, right: { ...this.real.right } };
    this.isLacking = !isReal && !bits;
    if (this.isLacking) side.caption = `p = ${p.toFixed(2)} is not ready${scene.stops ? " yet" : " until you let go"}`;
    [scene.sides[scene.sides.length - 1], scene.edges.kind, scene.kinds] = [side, kind, kinds];
    view.root.classList.toggle("unready", this.isLacking);
    view.root.classList.toggle("previewing", !isReal);
    if (!redraw) return;
    view.arrange();
    view.redraw(this.isLacking ? [] : view.shown.slice(-1));
    this.tell();
    // The original marks what is dropped. A heavy one waits for the thumb to rest.
    clearTimeout(this.resting);
    if (marksLosses(view)) this.resting = setTimeout(() => view.panes[0].redraw(), scene.total.edges > FEW_EDGES ? 150 : 0);
  }

  // Whether the `old` scene, as it was previewed, looks just like the present one.
  foresaw(old) {
    const { scene, look } = this.view;
    const parts = ({ edges, sides }) => [edges.kind, ...sides.flatMap((side) => [side.edges, side.marks, side.x, side.y, side.colours.index])];
    const [then, now] = [parts(old), parts(scene)];
    return old.sides.at(-1).isPreview && look.view !== "damage" && then.length === now.length && now.every((part, k) => part.length === then[k].length && part.every((each, i) => each === then[k][i]));
  }

  // Damage is left out, since only the server can measure it.
  at(bits) {
    const { edges: { ends }, directed, total } = this.view.scene;
    const [real, has, had] = [this.real.right, new Uint8Array(total.nodes), new Uint8Array(total.nodes)];
    const [kind, edges] = [new Uint8Array(total.edges), new Uint8Array(total.edges)];
    let count = 0;
    for (let e = 0; e < kind.length; e++) {
      const isKept = (bits[e >> 3] >> (7 - (e & 7))) & 1;
      kind[e] = isKept ? KEPT : DROPPED;
      edges[e] = (real.edges[e] & LEVEL) | (isKept * SHOWN);
      count += isKept;
      for (let slot = 2 * e; slot < 2 * e + 2; slot++) [has[ends[slot]], had[ends[slot]]] = [has[ends[slot]] | isKept, 1];
    }
    const marks = has.map((each, i) => (had[i] && !each ? STRANDED : 0));
    const caption = `${shortNumber(count)} of ${shortNumber(kind.length)} ${directed ? "arc" : "edge"}${kind.length === 1 ? "" : "s"}`;
    const right = { ...real, edges, marks, count, caption, allMarks: STRANDED, stranded: marks.filter(Boolean).length, isPreview: true, damage: undefined, values: this.view.scene.sides[0].values };
    return { kind, right, kinds: Object.assign([...this.real.kinds], { [KEPT]: count, [DROPPED]: kind.length - count }) };
  }

  end() {
    const wasOn = this.p !== undefined;
    this.p = this.isLacking = undefined;
    this.view.root.classList.remove("previewing", "unready");
    if (wasOn) this.tell();
  }

  // A pause keeps the p that it has reached. At the end, the picture goes back to the chosen one.
  setPlaying(isPlaying, keeps = true) {
    const wasPlaying = Boolean(this.timer);
    clearInterval(this.timer);
    this.timer = undefined;
    Object.assign(this.button, { textContent: isPlaying ? "❚❚" : "▶", ariaLabel: isPlaying ? "Pause" : "Play" });
    if (!isPlaying) return wasPlaying && keeps && this.view.presenter.set(this.p);
    const step = () => {
      const stop = Math.round(this.p * STOPS);
      if (!this.kept.has(stop)) return;
      if (stop === 0) this.setPlaying(false, false);
      this.view.presenter.show(stop ? (stop - 1) / STOPS : this.view.scene.control.value, true);
      if (stop) this.view.say(`p = ${this.p.toFixed(2)}`);
      else this.view.say("");
    };
    this.view.presenter.show(1, true);
    this.timer = setInterval(step, 70);
  }

  close() {
    clearInterval(this.timer);
    clearTimeout(this.resting);
    this.end();
    window.removeEventListener("graphshed-slider", this.onSlider);
    window.removeEventListener("graphshed-following", this.take);
  }
}

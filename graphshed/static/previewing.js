// The picture follows the slider for p while it is dragged, from the stops that the server sends.

const STOPS = 100; // as in analysis/previews.py

class Previewer {
  constructor(view) {
    Object.assign(this, { view, kept: new Map() });
    this.button = button("▶", "Run p from 1 down to 0", () => this.setPlaying(!this.timer), { "aria-label": "Play" });
    window.addEventListener("graphshed-slider", this.onSlider);
    window.addEventListener("graphshed-later", this.take);
  }

  // A new scene has come. It ends the preview, unless the thumb has moved on since.
  reset() {
    const { stops, control } = this.view.scene;
    if (stops !== this.name) Object.assign(this, { name: stops, kept: new Map() });
    this.button.hidden = !stops;
    this.real = undefined;
    this.take();
    if (!stops && this.timer) this.setPlaying(false, false);
    const stays = this.timer || this.isHeld || (this.view.scene.result === this.result && this.p !== control?.value);
    this.result = this.view.scene.result;
    if (stays && this.p !== undefined && control?.name === "p") this.show(this.p, false);
    else this.end();
  }

  take = () => {
    const sent = window.graphshedLater?.stops;
    if (!this.name || sent?.name !== this.name) return;
    const lacked = this.p !== undefined && !this.kept.has(Math.round(this.p * STOPS));
    for (const [stop, bits] of Object.entries(sent.kept)) this.kept.set(+stop, bits);
    if (lacked) this.show(this.p);
    clearTimeout(this.asking);
    if (this.kept.size <= STOPS) this.asking = setTimeout(() => this.ask(), this.p === undefined ? 1500 : 120);
  };

  ask() {
    const { name, reply } = window.graphshedLater?.stops ?? {};
    if (name && name === this.name && this.kept.size <= STOPS) reply({ name, have: [...this.kept.keys()], near: this.p ?? this.view.scene.control.value, at: Date.now() });
  }

  // From ui/internals/page.js.
  onSlider = ({ detail: { phase, value } }) => {
    const { control } = this.view.scene ?? {};
    if (phase === "near") return this.ask();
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
    if (!isReal && !bits) side.caption = `p = ${p.toFixed(2)} is not ready${this.name ? " yet" : " until you let go"}`;
    [scene.sides[scene.sides.length - 1], scene.edges.kind, scene.kinds] = [side, kind, kinds];
    view.root.classList.toggle("unready", !isReal && !bits);
    for (const root of [document.body, view.root]) root.classList.toggle("previewing", !isReal);
    if (!redraw) return;
    view.arrange();
    view.redraw(isReal || bits ? view.shown.slice(-1) : []);
    // The original marks what is dropped. A heavy one waits for the thumb to rest.
    clearTimeout(this.resting);
    if (marksLosses(view)) this.resting = setTimeout(() => view.panes[0].redraw(), scene.total.edges > FEW_EDGES ? 150 : 0);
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
    this.p = undefined;
    for (const root of [document.body, this.view.root]) root.classList.remove("previewing", "unready");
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
    this.ask();
  }

  close() {
    clearInterval(this.timer);
    clearTimeout(this.asking);
    clearTimeout(this.resting);
    this.end();
    window.removeEventListener("graphshed-slider", this.onSlider);
    window.removeEventListener("graphshed-later", this.take);
  }
}

// The whole screen for one view, in large type, with the control for p or k.

class Presenter {
  // `view` has a root and a camera, and may have a `page(by)` of its own for a clicker's keys.
  constructor(view) {
    this.view = view;
    this.button = button("Present", "Fill the screen (F). Page Up and Page Down step", () => this.toggle(), { class: "presents" });
    this.caption = element("p");
    this.name = element("span");
    this.value = element("strong");
    this.slider = element("input", { type: "range", input: () => this.show(+this.slider.value, true), change: () => this.set(+this.slider.value) });
    this.root = element("div", { class: "presenter" }, this.caption, element("label", {}, this.name, this.slider, this.value));
    document.addEventListener("keydown", this.onKey);
    document.addEventListener("fullscreenchange", this.onFullscreen);
  }

  onKey = (event) => {
    const isTyping = event.composedPath()[0].closest?.("input:not([type=range]), textarea, select, [contenteditable], [role=grid]");
    if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
    const by = this.isOn && { PageDown: 1, PageUp: -1 }[event.key];
    if (by) (this.view.page?.bind(this.view) ?? this.nudge)(by);
    else if (event.key.toLowerCase() === "f" || (event.key === "Escape" && this.isOn)) this.toggle();
    else return;
    event.preventDefault();
  };

  onFullscreen = () => !document.fullscreenElement && this.isOn && this.toggle();

  async toggle() {
    const { root, camera } = this.view;
    this.isOn = !this.isOn;
    this.button.textContent = this.isOn ? "Close" : "Present";
    if (this.isOn) await document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    // As a popover it lies over everything, even where the browser will not give it the screen.
    root.classList.toggle("presenting", this.isOn);
    root.popover = this.isOn ? "manual" : null;
    if (this.isOn) root.showPopover?.();
    camera.type = this.isOn ? Math.min(Math.max(innerWidth / 900, 1), 2) : 1;
    camera.fit();
  }

  // `control` is {title, low, high, step, page, value}, and `send` takes a new value to the server.
  offer(control, send) {
    Object.assign(this, { control, send });
    this.root.lastChild.hidden = !control;
    if (!control) return;
    this.name.textContent = this.slider.ariaLabel = control.title;
    Object.assign(this.slider, { min: control.low, max: control.high, step: control.step });
    // An answer to an earlier press must not pull the thumb back.
    if (this.sent !== undefined && this.sent !== control.value && Date.now() < this.sentAt + 5000) return;
    this.sent = undefined;
    this.show(control.value);
  }

  show(value, isMoving) {
    this.slider.value = value;
    this.value.textContent = this.control.step < 1 ? value.toFixed(2) : value;
    if (isMoving) this.view.preview?.(value);
  }

  set(value) {
    Object.assign(this, { sent: value, sentAt: Date.now() });
    this.show(value, true);
    this.send(value);
  }

  nudge = (by) => {
    if (!this.control) return;
    const { low, high, page } = this.control;
    this.set(Math.min(Math.max(+(+this.slider.value + by * page).toFixed(2), low), high));
  };

  close() {
    document.removeEventListener("keydown", this.onKey);
    document.removeEventListener("fullscreenchange", this.onFullscreen);
  }
}

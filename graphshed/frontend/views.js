// The list of saved views, and the form that adds to it. See ui/views.py.

/** @import { Mounted } from "./component.js" */
/** @import { ViewEdit, ViewList } from "./messages.js" */

import { button, element } from "./element.js";

/** @type {WeakMap<object, List>} */
const lists = new WeakMap();

class List {
  /** @type {ViewList | undefined} */
  data;
  /** @type {(edit: ViewEdit) => void} */
  report = () => {};
  sent = 0;
  /** The place of the view whose words are in the form, or -1 for a new one. */
  editing = -1;
  /** The label of the button that is to have the keyboard once the list is drawn again. */
  focused = "";
  title = element("input", { ariaLabel: "Title", placeholder: "Title" });
  note = element("textarea", { ariaLabel: "Note", placeholder: "Note (optional)", rows: 2 });
  shows = element("select", { ariaLabel: "Presenting shows", title: "What presenting shows" });
  submit = element("button", { type: "submit", className: "chief" });
  cancel = button("Cancel", () => this.edit(-1));
  form = element(
    "form",
    {},
    this.title,
    this.note,
    element("div", {}, this.shows, this.cancel, this.submit),
  );
  said = element("p", { role: "status" });
  rows = element("ol", { ariaLabel: "Saved views" });
  present = button("Present these views", () => this.send("present"));

  /** @param {ParentNode} parent */
  constructor(parent) {
    this.form.onsubmit = (event) => {
      event.preventDefault();
      if (this.send(this.editing < 0 ? "keep" : "edit", this.editing)) this.edit(-1);
    };
    parent.append(
      element("div", { className: "views" }, this.form, this.said, this.rows, this.present),
    );
  }

  /**
   * Places are those of the list on the screen, so one edit must be answered before the next.
   * @param {string} action
   */
  send(action, place = 0) {
    if (this.sent > (this.data?.edit ?? 0)) return false;
    this.sent = Math.max(Date.now(), (this.data?.edit ?? 0) + 1);
    const [title, note, shows] = [this.title, this.note, this.shows].map((each) => each.value);
    this.report({ number: this.sent, action, place, title, note, shows, address: location.href });
    return true;
  }

  /** @param {number} place */
  edit(place) {
    const view = this.data?.views[place];
    this.editing = place;
    this.title.value = view?.title ?? "";
    this.note.value = view?.note ?? "";
    this.showForm();
    if (view) this.title.focus();
  }

  showForm() {
    const [isNew, data] = [this.editing < 0, /** @type {ViewList} */ (this.data)];
    this.form.hidden = isNew && !data.choices.length;
    this.shows.hidden = !isNew || data.choices.length < 2;
    this.cancel.hidden = isNew;
    this.submit.textContent = isNew ? "Keep this view" : "Save the changes";
    this.title.placeholder = data.title || "Title";
    [this.title.maxLength, this.note.maxLength] = data.longest;
  }

  /**
   * @param {ViewList["views"][number]} view
   * @param {number} place
   * @param {ViewList["views"]} all
   */
  row = ({ title, note, shows }, place, all) => {
    /**
     * @param {string} sign
     * @param {string} action
     * @param {(place: number) => string} label
     * @param {number} to
     */
    const tool = (sign, action, label, to = place) => {
      const act = () => {
        this.focused = label(Math.min(to, all.length - (action === "remove" ? 2 : 1)));
        if (action === "edit") this.edit(place);
        else if (this.send(action, place) && this.editing >= 0) this.edit(-1);
      };
      return Object.assign(button(sign, act, label(place)), { disabled: !all[to] });
    };
    const name = element("button", { className: "name", onclick: () => this.send("open", place) });
    name.append(element("span", {}, title), element("small", {}, shows));
    name.title = `Go to this view. ${note}`.trim();
    return element(
      "li",
      {},
      name,
      tool("↑", "up", (at) => `Move view ${at + 1} up`, place - 1),
      tool("↓", "down", (at) => `Move view ${at + 1} down`, place + 1),
      tool("✎", "edit", (at) => `Edit view ${at + 1}`),
      tool("✕", "remove", (at) => `Remove view ${at + 1}`),
    );
  };

  /** @param {ViewList} data */
  show(data) {
    const [isLonger, chosen] = [data.views.length > this.rows.children.length, this.shows.value];
    this.data = data;
    this.shows.replaceChildren(...data.choices.map(({ name, title }) => new Option(title, name)));
    if (data.choices.some(({ name }) => name === chosen)) this.shows.value = chosen;
    this.showForm();
    this.said.replaceChildren(
      data.said,
      ...(data.canUndo ? [button("Undo", () => this.send("undo"))] : []),
    );
    this.rows.replaceChildren(...data.views.map(this.row));
    this.present.hidden = !data.views.length;
    const tools = [...this.rows.querySelectorAll("button")];
    const tool = tools.find((each) => each.ariaLabel === this.focused);
    (tool?.disabled ? tool.parentElement?.querySelector("button") : tool)?.focus();
    this.focused = "";
    if (isLonger && this.sent) this.rows.scrollTop = this.rows.scrollHeight;
  }
}

/** @param {Mounted<ViewList, { edit: ViewEdit, address: string }>} mounted */
export function views({ data: [data], parentElement, setStateValue }) {
  if (!lists.has(parentElement)) setStateValue("address", location.href); // which has the zoom
  const list = lists.get(parentElement) ?? new List(parentElement);
  lists.set(parentElement, list);
  list.report = (edit) => setStateValue("edit", edit);
  list.show(data);
}

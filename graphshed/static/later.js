// Hands the twin view what was not yet known when it was drawn.

export default function ({ data: [data], setStateValue }) {
  (window.graphshedLater ??= {})[data.topic] = { ...data, reply: (what) => setStateValue("asked", what) };
  window.dispatchEvent(new Event("graphshed-later"));
}

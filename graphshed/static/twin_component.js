// The twin view as a Streamlit component. It stays mounted, so the camera survives every rerun.

export default function ({ data: [data], parentElement, setStateValue, setTriggerValue }) {
  const view = (parentElement.twinView ??= new TwinView(parentElement));
  view.update(data, {
    tell: (news) => setStateValue("told", news),
    clicked: (what) => setTriggerValue("clicked", what),
    set: (value) => setTriggerValue("set", [data.control.name, value]),
  });
  return () => view.close();
}

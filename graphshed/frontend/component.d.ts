/** What Streamlit gives a component each time that its data change. */
export interface Mounted<Data, State = Record<string, never>> {
  data: [Data];
  parentElement: HTMLElement | ShadowRoot;
  setStateValue<Name extends keyof State>(name: Name, value: State[Name]): void;
  setTriggerValue<Name extends keyof State>(name: Name, value: State[Name]): void;
}

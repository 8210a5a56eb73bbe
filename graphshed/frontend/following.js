// Which result Explore is showing, and what is known about it. While the slider for p is dragged,
// that comes from the stops that ui/stops.py has sent, and the run after letting go only confirms it.
// Every part of the page knows which result it describes, and is dimmed if that is another.

/** @import { Mounted } from "./component.js" */
/** @import { Answer, Coming, Drawn, Place, StopsWanted, Verdict } from "./messages.js" */

const STOPS = 100; // as in reporting/stops.py
const REST_MS = 100; // without a step, after which the thumb is taken to rest
const [SOON_MS, LATER_MS] = [120, 1500]; // between requests, with and without something to wait for
const INTEREST_MS = 60_000; // after the last run or touch of the slider, for which stops are sought

/** @type {Coming | undefined} */
let coming;
/** @type {Drawn | undefined} */
let drawn;
/** @type {Verdict | undefined} */
let confirmed;
/** @type {number | null} */
let previewed = null;
/** @type {(wanted: StopsWanted) => void} */
let request = () => {};
let [asking, resting, usedAt, hasAll] = [0, 0, 0, false];

/** The older scripts read this as `window.graphshedFollowing`, at each event of that name. */
export const following = {
  /** @type {Place | undefined} */
  place: undefined,
  /** @type {Partial<Answer> | undefined} */
  answer: undefined,
  /** @type {Map<number, string>} */
  kept: new Map(),
  /** @type {Map<number, Answer | null>} */
  answers: new Map(),
  isAhead: false, // whether to ask for answers at stops where the thumb is not
  isHeld: false,
  isMoving: false,
  /** @param {Place} place */
  isAt: (place) => !following.place || isSame(place, following.place),
};
Object.assign(window, { graphshedFollowing: following });
const { kept, answers } = following;

/**
 * @param {Place | undefined} one
 * @param {Place | undefined} other
 */
function isSame(one, other) {
  return one?.series === other?.series && one?.p === other?.p;
}

/** The one nearest to the p that is shown. A p that was typed can lie between two. */
function nearestStop() {
  return Math.round((following.place?.p ?? 0) * STOPS);
}

function announce() {
  const place = coming && { ...coming.place, p: previewed ?? coming.place.p };
  following.place = place;
  const atStop = place?.p === nearestStop() / STOPS ? answers.get(nearestStop()) : undefined;
  const own = isSame(confirmed?.place, place) ? confirmed : undefined;
  following.answer = own ? { ...atStop, ...own } : (atStop ?? undefined);
  document.body.classList.toggle(
    "previewing",
    Boolean(drawn && place) && !isSame(drawn?.place, place),
  );
  dispatchEvent(new Event("graphshed-following"));
}

function isWaiting() {
  return !isSame(drawn?.place, following.place) && !answers.has(nearestStop());
}

/**
 * A request redraws the page a little, so none is made needlessly, or while a run is under way.
 * @param {boolean} lacksPicture which the server can then begin to draw
 */
function ask(lacksPicture = false) {
  askIn(0);
  if (!drawn?.answers || drawn.answers !== coming?.answers) return;
  if (!isSame(drawn.place, coming.place) || performance.now() > usedAt + INTEREST_MS) return;
  if (hasAll && !isWaiting() && !lacksPicture) return;
  request({
    name: drawn.answers,
    number: performance.now(),
    near: nearestStop(),
    isResting: !isSame(drawn.place, following.place) && !following.isMoving,
    isAhead: following.isAhead,
    kept: [...kept.keys()],
    answers: [...answers.keys()],
  });
  askIn(LATER_MS); // in case it is lost
}

/** @param {number} delay or 0 for never */
function askIn(delay) {
  clearTimeout(asking);
  if (delay) asking = setTimeout(ask, delay);
}

function rest() {
  clearTimeout(resting);
  following.isMoving = false;
  if (isWaiting() || !kept.has(nearestStop())) ask(!kept.has(nearestStop()));
}

// From static/previewing.js, with the p that the picture has, or null for the server's.
addEventListener("graphshed-preview", (event) => {
  previewed = /** @type {CustomEvent<number | null>} */ (event).detail;
  usedAt = performance.now();
  following.isMoving = previewed !== null;
  clearTimeout(resting);
  if (previewed !== null) resting = setTimeout(rest, REST_MS);
  announce();
});

// From ui/internals/page.js.
addEventListener("graphshed-slider", (event) => {
  const { phase } = /** @type {CustomEvent<{ phase: string }>} */ (event).detail;
  usedAt = performance.now();
  if (phase === "near") return ask();
  following.isHeld = phase !== "release";
  if (following.isHeld) return;
  following.isMoving = false;
  clearTimeout(resting);
  askIn(LATER_MS);
});

/** @param {Mounted<Coming>} mounted */
export function expect({ data: [sent] }) {
  if (sent.answers !== coming?.answers) {
    answers.clear();
    hasAll = false;
  }
  if (sent.place.series !== coming?.place.series) kept.clear();
  coming = sent;
  announce();
  return () => {
    coming = undefined;
    announce();
  };
}

/** @param {Verdict} sent */
export function confirm(sent) {
  confirmed = sent;
  announce();
}

/** @param {Mounted<Drawn, { wanted: StopsWanted }>} mounted */
export function receive({ data: [sent], setTriggerValue }) {
  request = (wanted) => setTriggerValue("wanted", wanted);
  drawn = sent;
  if (!sent.stops) {
    [usedAt, hasAll] = [performance.now(), false];
    // The plots on the page come before those that may never be seen.
    Promise.resolve(Reflect.get(window, "graphshedPlots")).then(() => {
      following.isAhead = true;
    });
  } else if (sent.answers === coming?.answers) {
    for (const [stop, bits] of Object.entries(sent.stops.kept)) kept.set(+stop, bits);
    for (const [stop, answer] of Object.entries(sent.stops.answers)) answers.set(+stop, answer);
    hasAll = sent.stops.areAll && following.isAhead;
  }
  announce();
  const isFillingIn = Object.keys(sent.stops?.kept ?? {}).length > 0 && previewed !== null;
  askIn(isFillingIn || (isWaiting() && !following.isMoving) ? SOON_MS : LATER_MS);
}

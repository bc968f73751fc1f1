import type { Move } from "../camera/orbit.js";

/** What the pointer and the keys can do to the picture. */
interface PictureActions {
  /** `since` is when the gesture began, and is the same for all its moves. */
  orbit(move: Move, since: number): void;
  /** Chooses the pixel at these shares of the width and height. */
  pick(across: number, down: number): void;
  /** Moves the chosen pixel, which starts in the middle. */
  nudge(right: number, down: number): void;
  unpick(): void;
}

const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const PANS: Partial<Record<string, [number, number]>> = { KeyA: [-1, 0], KeyD: [1, 0], KeyW: [0, 1], KeyS: [0, -1] };
const KEY_PAN = 0.05;
const KEY_TURN = Math.PI / 36;
const KEY_ZOOM = 1.1;
/** The pixels that a held key moves the marker by. */
const HELD_STRIDE = 8;
/** A press that strays less than this, in CSS pixels, is a click. A finger is less steady than a mouse. */
const CLICK_SLACK = { mouse: 5, finger: 12 };
/** Turns of the wheel with no longer a pause between them are one gesture. */
const WHEEL_MILLISECONDS = 400;

export function watchGestures(picture: HTMLElement, actions: PictureActions): void {
  watchPointers(picture, actions);
  let [since, lastWheel] = [0, -Infinity];
  picture.addEventListener("keydown", (event) => {
    if (!event.repeat) since = event.timeStamp;
    if (obeyKey(event, since, actions)) event.preventDefault();
  });
  const zoom = (event: WheelEvent): void => {
    event.preventDefault();
    if (event.timeStamp - lastWheel > WHEEL_MILLISECONDS) since = event.timeStamp;
    lastWheel = event.timeStamp;
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    actions.orbit({ distance: KEY_ZOOM ** Math.min(Math.max(pixels / 100, -3), 3) }, since);
  };
  picture.addEventListener("wheel", zoom, { passive: false });
}

function obeyKey(event: KeyboardEvent, since: number, actions: PictureActions): boolean {
  const { key, code, shiftKey, repeat, ctrlKey, metaKey, altKey } = event;
  if (ctrlKey || metaKey || altKey) return false;
  const [arrow, pan] = [ARROWS[key], PANS[code]];
  const stride = repeat ? HELD_STRIDE : 1;
  if (arrow && shiftKey) actions.nudge(arrow[0] * stride, arrow[1] * stride);
  else if (arrow) actions.orbit({ right: arrow[0] * KEY_TURN, up: -arrow[1] * KEY_TURN }, since);
  else if (pan) actions.orbit({ pan: [pan[0] * KEY_PAN, pan[1] * KEY_PAN] }, since);
  else if (key === "+" || key === "=") actions.orbit({ distance: 1 / KEY_ZOOM }, since);
  else if (key === "-") actions.orbit({ distance: KEY_ZOOM }, since);
  else if (key === "Enter" || key === " ") actions.nudge(0, 0);
  else if (key === "Escape") actions.unpick();
  else return false;
  return true;
}

/** One pointer orbits or clicks, or with Shift or another button pans. Two pan, and pinch to zoom. */
function watchPointers(picture: HTMLElement, actions: PictureActions): void {
  const pressed = new Map<number, PointerEvent>();
  let [isDrag, since] = [false, 0];
  const gap = (a: PointerEvent, b: PointerEvent): number => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

  picture.addEventListener("pointerdown", (event) => {
    if (event.button > 2) return;
    picture.setPointerCapture(event.pointerId);
    if (pressed.size === 0) since = event.timeStamp;
    isDrag = pressed.set(event.pointerId, event).size > 1 || event.button !== 0;
  });
  picture.addEventListener("contextmenu", (event) => event.preventDefault());
  // Chromium would take a quick swipe for a fling, and the next tap anywhere for no more than the end of it.
  picture.addEventListener("touchmove", (event) => event.preventDefault(), { passive: false });
  picture.addEventListener("pointermove", (event) => {
    const last = pressed.get(event.pointerId);
    const slack = CLICK_SLACK[event.pointerType === "mouse" ? "mouse" : "finger"];
    if (!last || !(isDrag ||= gap(last, event) > slack)) return;
    pressed.set(event.pointerId, event);
    const other = [...pressed.values()].find((each) => each !== event);
    const [right, up] = [last.clientX - event.clientX, event.clientY - last.clientY].map(
      (pixels) => pixels / picture.clientWidth,
    );
    if (other)
      actions.orbit({ pan: [right / 2, up / 2], distance: (1 + gap(last, other)) / (1 + gap(event, other)) }, since);
    else if (event.shiftKey || event.buttons > 1) actions.orbit({ pan: [right, up] }, since);
    else actions.orbit({ right: right * Math.PI, up: up * Math.PI }, since);
  });
  picture.addEventListener("pointerup", (event) => {
    if (!pressed.delete(event.pointerId) || isDrag) return;
    const { left, top, width, height } = picture.getBoundingClientRect();
    actions.pick((event.clientX - left) / width, (event.clientY - top) / height);
  });
  picture.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
}

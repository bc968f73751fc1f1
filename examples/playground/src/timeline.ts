import type { SceneAnimation } from "raylight/io";
import { byId } from "./dom.js";

const row = byId("timeline", HTMLElement);
const slider = byId("time", HTMLInputElement);
const label = byId("moment", HTMLElement);

let clock: SceneAnimation | undefined;
/** Kept in seconds, so that a change of the frame rate stays at the same moment. */
let time = 0;

/** The frame that the slider chooses in a film. */
export function frameIn({ duration, fps }: SceneAnimation): number {
  return Math.min(Math.round(time * fps), lastFrame(duration, fps));
}

function lastFrame(duration: number, fps: number): number {
  return Math.max(Math.ceil(duration * fps - 1e-6) - 1, 0);
}

/** Shows the slider for a scene that moves, and hides it for one that does not. */
export function showTimeline(animation: SceneAnimation | undefined): void {
  clock = animation;
  row.hidden = !clock;
  if (!clock) return;
  const frame = frameIn(clock);
  slider.max = String(lastFrame(clock.duration, clock.fps));
  slider.value = String(frame);
  slider.ariaValueText = label.textContent = `${(frame / clock.fps).toFixed(2)} s, frame ${frame}`;
}

export function rewind(): void {
  time = 0;
  showTimeline(undefined);
}

export function onTimeChange(action: () => void): void {
  slider.addEventListener("input", () => {
    time = slider.valueAsNumber / (clock?.fps ?? 1);
    showTimeline(clock);
    action();
  });
}

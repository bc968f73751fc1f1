import { notify } from "../notice.js";
import { encodeLink } from "./link.js";
import type { Sketch } from "./sketch.js";

/** Puts a link to the sketch in the address bar and on the clipboard. `files` are those that its scene reads. */
export async function share(sketch: Sketch, files: readonly string[]): Promise<void> {
  history.replaceState(null, "", `#${await encodeLink(sketch)}`);
  const left = files.length > 0 ? ` It carries only the text: send ${files.join(", ")} with it.` : "";
  try {
    await navigator.clipboard.writeText(location.href);
    notify(`The link is copied.${left}`);
  } catch {
    notify(`The link is in the address bar; this browser would not copy it.${left}`);
  }
}

/** The address must not go on naming a scene that is no longer shown. */
export function withdrawLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

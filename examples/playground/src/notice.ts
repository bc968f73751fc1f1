import { byId, onClick } from "./dom.js";

const bar = byId("notice", HTMLElement);
const text = byId("notice-text", HTMLElement);

/** What a notice is about. One about the user's last action goes with the next; the others stay while they are so. */
type Topic = "action" | "link" | "storage";

let topic: Topic | undefined;

onClick("dismiss", clearNotice);

/** Shows a message under the header, until it is dismissed or retracted. */
export function notify(message: string, about: Topic = "action"): void {
  topic = about;
  bar.hidden = false;
  text.textContent = message;
}

function clearNotice(): void {
  bar.hidden = true;
  text.textContent = "";
}

/** Takes down the message if it is about something that is no longer so. */
export function retract(about: Topic): void {
  if (topic === about) clearNotice();
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

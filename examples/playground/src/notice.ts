import { byId, onClick } from "./dom.js";

const bar = byId("notice", HTMLElement);
const text = byId("notice-text", HTMLElement);

let topic: string | undefined;

onClick("dismiss", clearNotice);

/** Shows a message under the header, until it is dismissed or another scene is opened. */
export function notify(message: string, about?: string): void {
  topic = about;
  bar.hidden = false;
  text.textContent = message;
}

export function clearNotice(): void {
  bar.hidden = true;
  text.textContent = "";
}

/** Takes down the message if it is about something that is no longer so. */
export function retract(about: string): void {
  if (topic === about) clearNotice();
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

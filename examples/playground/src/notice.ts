import { byId, onClick } from "./dom.js";

const bar = byId("notice", HTMLElement);
const text = byId("notice-text", HTMLElement);

onClick("dismiss", clearNotice);

/** Shows a message under the header, until it is dismissed or another scene is opened. */
export function notify(message: string): void {
  bar.hidden = false;
  text.textContent = message;
}

export function clearNotice(): void {
  bar.hidden = true;
  text.textContent = "";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

import { byId, onClick } from "../dom.js";

/** The files that the user has given the page. A browser hides their folders, so they go by their names alone. */
export class DroppedFiles {
  /** Changes whenever a file is added. */
  version = 0;
  private readonly contents = new Map<string, Uint8Array>();

  async add(file: File): Promise<void> {
    this.contents.set(keyOf(file.name), new Uint8Array(await file.arrayBuffer()));
    this.version++;
  }

  readonly resolve = (path: string): Uint8Array | undefined => this.contents.get(keyOf(path));
}

function keyOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1).toLowerCase();
}

/** Calls `action` with the files that are dropped anywhere on the page, or picked with the button. */
export function onFiles(action: (files: File[]) => void): void {
  const picker = byId("files", HTMLInputElement);
  onClick("open", () => picker.click());
  picker.addEventListener("change", () => {
    action([...(picker.files ?? [])]);
    picker.value = "";
  });

  const follow = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    // The editor would paste the file's text.
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") action([...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, follow, { capture: true });
}

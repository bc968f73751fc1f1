// No entry exports the decoder, and a scene must read here as it does in the command.
import { decodeText } from "../../../../src/io/text.js";
import { byId, onClick } from "../dom.js";

export interface GivenFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The files that the user has given to one scene. A browser hides their folders, so they go by `keyOf` their names. */
export type Files = ReadonlyMap<string, Uint8Array>;

export const NO_FILES: Files = new Map();

export function withFiles(files: Files, given: readonly GivenFile[]): Files {
  return new Map([...files, ...given.map(({ name, bytes }) => [keyOf(name), bytes] as const)]);
}

export function keyOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1).toLowerCase();
}

/** Refuses two files that differ, if one would take the other's place. */
export async function readFiles(dropped: readonly File[]): Promise<GivenFile[]> {
  const given = new Map<string, GivenFile>();
  for (const file of dropped) {
    const [name, bytes] = [file.name, new Uint8Array(await file.arrayBuffer())];
    const twin = given.get(keyOf(name));
    if (twin && (twin.bytes.length !== bytes.length || twin.bytes.some((byte, i) => byte !== bytes[i]))) {
      const cause = "files go by their names here, without folders or letter case";
      throw new Error(`${twin.name} and ${name} cannot both be opened: ${cause}. Rename one.`);
    }
    given.set(keyOf(name), { name, bytes });
  }
  return [...given.values()];
}

export function textOf({ name, bytes }: GivenFile): string {
  const text = decodeText(bytes);
  if (text.trim() === "") throw new Error(`${name}: the file is empty.`);
  if (/[^\P{Cc}\s]/u.test(text)) throw new Error(`${name} is not text, so it cannot be opened as a scene.`);
  return text;
}

/** Calls `action` with the files that are dropped anywhere on the page, or picked with the button. */
export function onFiles(action: (files: File[]) => void): void {
  const picker = byId("files", HTMLInputElement);
  onClick("open", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.length) action([...picker.files]);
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

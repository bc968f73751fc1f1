import { hasExtensionOf, type FileFormat } from "../files/file-format.js";

/** The formats that hold a whole film in one file. */
export type FilmFormat = "gif" | "apng" | "mp4" | "webm";

export const FILM_FORMATS: readonly (FileFormat & { readonly format: FilmFormat })[] = [
  { format: "gif", name: "GIF", extensions: [".gif"] },
  { format: "apng", name: "APNG", extensions: [".apng"] },
  { format: "mp4", name: "MP4", extensions: [".mp4"] },
  { format: "webm", name: "WebM", extensions: [".webm"] },
];

export function filmFormat(path: string): FilmFormat | undefined {
  return FILM_FORMATS.find((each) => hasExtensionOf(each, path))?.format;
}

/** The last `%d` or `%04d` in a file's own name. */
const NUMBER = /%(\d{0,2})d(?!.*(?:%\d{0,2}d|[/\\]))/;

export function isNumbered(path: string): boolean {
  return NUMBER.test(path);
}

/** The name of one of the frames that a path such as `f%04d.png` stands for. */
export function frameFile(path: string, number: number): string {
  return path.replace(NUMBER, (_, digits: string) => String(number).padStart(Number(digits), "0"));
}

/** Frames in a second. Viewers take a GIF's delay of one hundredth for a tenth. */
export const FASTEST_GIF = 50;

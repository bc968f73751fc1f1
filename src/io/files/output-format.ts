import { ArgumentError } from "../../library/core/errors.js";
import { fileError } from "./file-error.js";
import { extensionsOf, hasExtensionOf, namesOf, type FileFormat } from "./file-format.js";

/** The formats that pictures are written in. */
export type ImageFormat = "png" | "ppm" | "jpeg" | "exr" | "webp";

export const PICTURE_FORMATS: readonly (FileFormat & { readonly format: ImageFormat })[] = [
  { format: "png", name: "PNG", extensions: [".png"] },
  { format: "webp", name: "WebP", extensions: [".webp"] },
  { format: "jpeg", name: "JPEG", extensions: [".jpg", ".jpeg"] },
  { format: "exr", name: "EXR", extensions: [".exr"] },
  { format: "ppm", name: "PPM", extensions: [".ppm"] },
];

export function holdsAlpha(format: ImageFormat): boolean {
  return format === "png" || format === "exr" || format === "webp";
}

const LONGEST_WEBP_SIDE = 16383;

export function checkFits(format: ImageFormat, { width, height }: { width: number; height: number }): void {
  if (format !== "webp" || Math.max(width, height) <= LONGEST_WEBP_SIDE) return;
  throw new ArgumentError("format", `is webp, whose sides are ${LONGEST_WEBP_SIDE} pixels at most; use png`);
}

/** Both spellings work on every system, though Windows has no /dev. */
export function namesStandardOutput(path: string): boolean {
  return path === "-" || path === "/dev/stdout";
}

/** The format that a picture's path asks for. Standard output and devices have no extension, and get PNG. */
export function outputFormat(path: string): ImageFormat {
  if (typeof path !== "string") throw new ArgumentError("path", "must be a string");
  const named = PICTURE_FORMATS.find((each) => hasExtensionOf(each, path));
  if (named) return named.format;
  if (namesStandardOutput(path) || /^\/dev\/(null|fd\/\d+)$|^\/proc\/self\/fd\/\d+$/i.test(path)) return "png";
  const cure = `end the name with ${extensionsOf(PICTURE_FORMATS)}`;
  throw fileError("write", path, `pictures are written as ${namesOf(PICTURE_FORMATS)}; ${cure}`);
}

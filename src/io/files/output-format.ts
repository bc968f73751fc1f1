import { ArgumentError } from "../../core/errors.js";
import { fileError } from "./file-error.js";

/** Both spellings work on every system, though Windows has no /dev. */
export function namesStandardOutput(path: string): boolean {
  return path === "-" || path === "/dev/stdout";
}

/** The format that a picture's path asks for. Standard output and devices have no extension, and get PNG. */
export function outputFormat(path: string): "png" | "ppm" {
  if (typeof path !== "string") throw new ArgumentError("path", "must be a string");
  if (/\.ppm$/i.test(path)) return "ppm";
  if (namesStandardOutput(path) || /\.png$|^\/dev\/(null|fd\/\d+)$|^\/proc\/self\/fd\/\d+$/i.test(path)) return "png";
  throw fileError("write", path, "pictures are written as PNG or PPM; end the name with .png or .ppm");
}

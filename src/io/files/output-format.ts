import { ArgumentError } from "../../core/errors.js";
import { fileError } from "./file-error.js";

/** The format that a picture's path asks for. A device such as /dev/stdout has no extension, and gets PNG. */
export function outputFormat(path: string): "png" | "ppm" {
  if (typeof path !== "string") throw new ArgumentError("path", "must be a string");
  if (/\.ppm$/i.test(path)) return "ppm";
  if (/\.png$|^\/dev\/(null|stdout|fd\/\d+)$|^\/proc\/self\/fd\/\d+$/i.test(path)) return "png";
  throw fileError("write", path, "pictures are written as PNG or PPM; end the name with .png or .ppm");
}

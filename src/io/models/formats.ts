import { hasExtensionOf, type FileFormat } from "../files/file-format.js";
import { foreignFormat } from "../files/foreign.js";
import { hasSizeOfBinaryStl, isText, isTextStl, type FileStart } from "./file-start.js";
import type { ModelFile, ModelSource } from "./model-file.js";

export interface ModelFormat extends FileFormat {
  /** Whether the content shows that it is of this format, whatever the file is called. */
  matches(start: FileStart): boolean;
  read(source: ModelSource): Promise<ModelFile>;
}

const OBJ: ModelFormat = {
  name: "OBJ",
  extensions: [".obj"],
  matches: ({ text }) => isText(text) && /^(v[ \t]+[-+.\d]|mtllib[ \t])/m.test(text),
  read: async (source) => (await import("./read-obj.js")).readObj(source),
};

/** The formats that we read, in the order in which they are tried. Each reader loads when first used. */
export const MODEL_FORMATS: readonly ModelFormat[] = [
  {
    name: "glTF",
    extensions: [".gltf", ".glb"],
    matches: ({ text }) => text.startsWith("glTF") || /^\s*\{[^]*"(asset|accessors)"\s*:/.test(text),
    read: async (source) => (await import("./gltf/read-gltf.js")).readGltf(source),
  },
  {
    name: "PLY",
    extensions: [".ply"],
    matches: ({ text }) => /^\s*ply[ \t]*\n/i.test(text),
    read: async (source) => (await import("./read-ply.js")).readPly(source),
  },
  {
    name: "STL",
    extensions: [".stl"],
    matches: (start) => isTextStl(start) || hasSizeOfBinaryStl(start),
    read: async (source) => (await import("./read-stl.js")).readStl(source),
  },
  OBJ,
];

export function formatByName(path: string): ModelFormat | undefined {
  return MODEL_FORMATS.find((format) => hasExtensionOf(format, path));
}

export function formatByContent(start: FileStart): ModelFormat | undefined {
  return MODEL_FORMATS.find((format) => format.matches(start));
}

/** A file's format, by its content or else by its name; or else why it cannot be read. */
export function formatOf(path: string, start: FileStart): ModelFormat | string {
  if (start.bytes.length === 0) return "the file is empty";
  const shown = formatByContent(start);
  const format = shown ?? formatByName(path) ?? OBJ;
  const other = !shown && foreignFormat(start.text);
  return other
    ? `this is not ${["PLY", "glTF"].includes(format.name) ? "a" : "an"} ${format.name} file: it is ${other}`
    : format;
}

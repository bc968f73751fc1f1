import { checkOptions } from "../../core/check.js";
import { ParseError, type Diagnostic } from "../../core/parse-error.js";
import { pause, untilAborted } from "../../core/pause.js";
import type { ObjModel } from "../../obj/model.js";
import { objParser } from "../../obj/parse-obj.js";
import { objToGroup } from "../../obj/to-group.js";
import type { Group } from "../../shapes/types.js";
import { diskResolver } from "../files/disk.js";
import { fileError } from "../files/file-error.js";
import { textPiecesOf, type FileContents, type Resolver } from "../files/resolver.js";
import { readMaterials } from "./read-materials.js";
import { withTexturesPlaced } from "./texture-placement.js";

const MOST_WARNINGS = 100;

/** How a model is read. */
export interface ModelOptions {
  /** Compute normals for the faces that have none. */
  readonly smooth?: boolean;
  /** Centre the model and scale it to fit the cube from −1 to 1. */
  readonly normalize?: boolean;
  /** `false` leaves the model's MTL files unread, so that all of it inherits one material. */
  readonly mtl?: boolean;
  /** Told of ignored lines, and of materials and textures that are missing or cannot be read. */
  readonly onWarning?: (diagnostic: Diagnostic) => void;
  /** Stops the reading, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** A model that is ready to render. */
export interface LoadedModel {
  /** A mesh for each material. */
  readonly shape: Group;
  /** What the file holds, before smoothing and normalizing. */
  readonly model: ObjModel;
}

/** Reads an OBJ file as a stream, with its MTL files and textures. All of them come through `resolve`. */
export async function readModel(path: string, resolve: Resolver, options: ModelOptions = {}): Promise<LoadedModel> {
  checkOptions(options, ["smooth", "normalize", "mtl", "onWarning", "signal"]);
  return untilAborted(options.signal, () => readObj(path, resolve, options));
}

async function readObj(path: string, resolve: Resolver, options: ModelOptions): Promise<LoadedModel> {
  const { smooth, normalize, mtl = true, onWarning = () => undefined, signal } = options;
  const contents = await resolve(path);
  if (contents === undefined) throw fileError("read", path, "there is no such file");
  const model = await parseStream(contents, path, signal);
  await pause(signal);
  let warnings = 0;
  const warn = (warning: Diagnostic): void => {
    if (++warnings <= MOST_WARNINGS) onWarning(warning);
    else if (warnings === MOST_WARNINGS + 1) onWarning({ file: path, message: "further warnings are left out" });
  };
  model.warnings.forEach(warn);
  if (!mtl) return { shape: objToGroup(model, { smooth, normalize }), model };
  const { materials, textures } = await readMaterials(model, path, resolve, warn);
  return { shape: withTexturesPlaced(objToGroup(model, { smooth, normalize, materials }), textures), model };
}

/** Reads an OBJ file from disk. With `root`, neither it nor any file that it names may lie outside that folder. */
export async function loadModel(
  path: string,
  options: ModelOptions & { readonly root?: string } = {},
): Promise<LoadedModel> {
  checkOptions(options, ["smooth", "normalize", "mtl", "onWarning", "signal", "root"]);
  const { root, ...others } = options;
  return readModel(path, diskResolver(".", { root }), others);
}

/** What people have that is not OBJ, by how its text starts. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^ply\n/, "a PLY model; export it as OBJ"],
  [/^solid\b/, "an STL model; export it as OBJ"],
  [/^glTF/, "a glTF model; export it as OBJ"],
  [/^Kaydara FBX|^; FBX/, "an FBX model; export it as OBJ"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer; run git lfs pull"],
  [/^\s*<(!doctype html|html)/i, "a web page; download the raw file"],
  [/^(PK\p{Cc}|\p{Cc}‹)/u, "a compressed archive; unpack it first"],
  [/\0/, "binary data, and OBJ is text"],
];

async function parseStream(contents: FileContents, file: string, signal?: AbortSignal): Promise<ObjModel> {
  const fail = (message: string): never => {
    throw new ParseError([{ file, message }]);
  };
  const parser = objParser(file);
  let start = "";
  for await (const text of textPiecesOf(contents, file)) {
    if (start.length < 256) {
      start += text.slice(0, 256 - start.length);
      // Some exporters end a text file with a zero byte.
      const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start.slice(0, -1)));
      if (other) fail(`this is not an OBJ file: it is ${other[1]}`);
    }
    parser.write(text);
    await pause(signal);
  }
  const model = parser.finish();
  if (model.triangleCount > 0) return model;
  if (start === "") fail("the file is empty");
  if (model.vertexCount === 0) fail('this is not an OBJ file: it has no vertices ("v" lines) and no faces ("f" lines)');
  return fail('the model has vertices but no faces ("f" lines); points, lines and curves cannot be rendered');
}

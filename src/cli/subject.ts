import { closeSync, openSync, readSync, statSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { RaylightError } from "../core/errors.js";
import { printable } from "../core/parse-error.js";
import { diskResolver } from "../io/files/disk.js";
import type { Resolver } from "../io/files/resolver.js";
import { fileStart, START_BYTES } from "../io/models/file-start.js";
import { formatByContent, formatByName } from "../io/models/formats.js";
import { readSceneText } from "../io/scene/load-scene.js";
import { parseScene, type Scene } from "../io/scene/parse-scene.js";
import type { Paint } from "../materials/pattern.js";
import type { Tuple } from "../math/tuple.js";
import { resizeCamera } from "../world/camera.js";

/** The flags that decide what is in front of the camera, and how large the picture is. */
export interface SubjectFlags {
  readonly width?: number;
  readonly height?: number;
  readonly smooth?: boolean;
  /** In degrees. */
  readonly creaseAngle?: number;
  readonly up?: "y" | "z";
  readonly from?: Tuple;
  readonly to?: Tuple;
  readonly fieldOfView?: number;
  readonly camera?: string;
  readonly floor?: boolean;
  readonly environment?: string;
  readonly environmentStrength?: number;
  readonly environmentRotation?: number;
  readonly pass?: string;
  readonly strict?: boolean;
  readonly root?: string;
}

/** The flags that are for the subject alone. */
export const SUBJECT_FLAGS = [
  ...["width", "height", "smooth", "creaseAngle", "up", "from", "to", "fieldOfView", "camera", "floor"],
  ...["environment", "environmentStrength", "environmentRotation", "root"],
];

export type FileKind = "scene" | "model" | "materials" | "image";

const OTHER_MODELS = /^\.(fbx|dae|3ds|blend|usdz?)$/;
const IMAGES = /^\.(png|jpe?g|webp|bmp|tga|hdr|exr|ppm|pnm)$/;
const OTHER_IMAGES = /^\.(gif|tiff?|dds|ktx2?|psd|avif|heic)$/;

/** What a file is taken for. Whatever has no known extension, and does not start as a model does, is read as a scene. */
export function kindOfFile(path: string): FileKind {
  const extension = extname(path).toLowerCase();
  if (IMAGES.test(extension)) return "image";
  if (formatByName(path)) return "model";
  const cure = OTHER_MODELS.test(extension) ? "glTF or OBJ" : OTHER_IMAGES.test(extension) && "PNG";
  if (cure)
    throw new RaylightError(`cannot read ${printable(path)}: ${extension} is not supported; export it as ${cure}`);
  if (extension === ".mtl") return "materials";
  return !/^\.ya?ml$/.test(extension) && startsAsModel(path) ? "model" : "scene";
}

function startsAsModel(path: string): boolean {
  try {
    // A pipe can be read only once.
    const stats = statSync(path);
    if (!stats.isFile()) return false;
    const [descriptor, bytes] = [openSync(path, "r"), new Uint8Array(START_BYTES)];
    try {
      const length = readSync(descriptor, bytes, 0, bytes.length, 0);
      return formatByContent(fileStart(bytes.subarray(0, length), stats.size)) !== undefined;
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // Reading it as a scene will say what is wrong.
    return false;
  }
}

/** A scene, and every file that it was made from. */
interface Subject extends Scene {
  readonly inputs: readonly string[];
}

/** A scene file, or a bare model in a scene made for it, at the size that was asked for. */
export async function loadSubject(path: string, flags: SubjectFlags): Promise<Subject> {
  const kind = kindOfFile(path);
  if (kind !== "scene" && kind !== "model") {
    throw new RaylightError(`${printable(path)} is not a scene or a model; "raylight inspect" describes such files`);
  }
  const folder = kind === "scene" ? dirname(path) : ".";
  const fromDisk = diskResolver(folder, { root: flags.root });
  const inputs = [path];
  const recording: Resolver = async (name) => {
    const contents = await fromDisk(name);
    if (contents !== undefined) inputs.push(resolve(folder, name));
    return contents;
  };
  if (flags.environment !== undefined) inputs.push(flags.environment);
  const environment = await environmentFor(flags, kind === "scene");
  const load = kind === "scene" ? sceneAt : (await import("./model-subject.js")).modelAt;
  return { ...(await load(path, recording, flags, environment)), inputs };
}

async function environmentFor(flags: SubjectFlags, isForScene: boolean): Promise<Paint | undefined> {
  const { environment, environmentStrength, environmentRotation } = flags;
  if (environment !== undefined)
    return (await import("./environment.js")).loadEnvironment(environment, flags, isForScene);
  if (environmentStrength === undefined && environmentRotation === undefined) return undefined;
  throw new RaylightError("--environment-strength and --environment-rotation go with --environment FILE");
}

async function sceneAt(file: string, resolve: Resolver, flags: SubjectFlags, environment?: Paint): Promise<Scene> {
  const { width, height, smooth, creaseAngle, up, strict } = flags;
  const refuse = (name: string, value: string): never => {
    throw new RaylightError(`--${name} is for a bare model; in a scene, give the model "${name}: ${value}"`);
  };
  if (smooth) refuse("smooth", "true");
  if (creaseAngle !== undefined) refuse("crease-angle", `${creaseAngle}deg`);
  if (up) refuse("up", up);
  const view = { from: flags.from, to: flags.to, "field-of-view": flags.fieldOfView, camera: flags.camera };
  const [given] = Object.entries(view).find(([, value]) => value !== undefined) ?? [
    flags.floor === false && "no-floor",
  ];
  if (given) throw new RaylightError(`--${given} is for a bare model; a scene has its own camera and shapes`);
  const scene = await parseScene(await readSceneText(file), { file, resolve, strict, environment });
  return { ...scene, camera: resizeCamera(scene.camera, { width, height }) };
}

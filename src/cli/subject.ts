import { dirname, extname, resolve } from "node:path";
import { RaylightError } from "../core/errors.js";
import { ParseError, printable, type Diagnostic } from "../core/parse-error.js";
import { diskResolver } from "../io/files/disk.js";
import type { Resolver } from "../io/files/resolver.js";
import { readSceneText } from "../io/scene/load-scene.js";
import { parseScene, type Scene } from "../io/scene/parse-scene.js";
import { resizeCamera } from "../world/camera.js";

/** The flags that decide what is in front of the camera, and how large the picture is. */
export interface SubjectFlags {
  readonly width?: number;
  readonly height?: number;
  readonly smooth?: boolean;
  readonly strict?: boolean;
  readonly root?: string;
}

export type FileKind = "scene" | "model" | "materials" | "image";

const OTHER_MODELS = /^\.(stl|ply|gltf|glb|fbx|dae|3ds|blend|usdz?)$/;
const OTHER_IMAGES = /^\.(gif|bmp|webp|tga|tiff?|exr|hdr|avif|heic)$/;

/** What a file is taken for. Whatever has no known extension is read as a scene. */
export function kindOfFile(path: string): FileKind {
  const extension = extname(path).toLowerCase();
  if ([".png", ".jpg", ".jpeg", ".ppm", ".pnm"].includes(extension)) return "image";
  const cure = OTHER_MODELS.test(extension) ? "OBJ" : OTHER_IMAGES.test(extension) && "PNG";
  if (cure)
    throw new RaylightError(`cannot read ${printable(path)}: ${extension} is not supported; export it as ${cure}`);
  return extension === ".obj" ? "model" : extension === ".mtl" ? "materials" : "scene";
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
  return { ...(await (kind === "scene" ? sceneAt : modelAt)(path, recording, flags)), inputs };
}

async function sceneAt(file: string, resolve: Resolver, flags: SubjectFlags): Promise<Scene> {
  const { width, height, smooth, strict } = flags;
  if (smooth) throw new RaylightError('--smooth is for a bare model; in a scene, give the obj "smooth: true"');
  const scene = await parseScene(await readSceneText(file), { file, resolve, strict });
  return { ...scene, camera: resizeCamera(scene.camera, { width, height }) };
}

async function modelAt(file: string, resolve: Resolver, flags: SubjectFlags): Promise<Scene> {
  const { width, height, smooth, strict } = flags;
  const [{ readModel }, { modelScene }] = await Promise.all([
    import("../io/models/read-model.js"),
    import("../io/scene/model-scene.js"),
  ]);
  const warnings: Diagnostic[] = [];
  const { shape } = await readModel(file, resolve, { smooth, onWarning: (each) => warnings.push(each) });
  if (strict && warnings.length > 0) throw new ParseError(warnings);
  return { ...modelScene(shape, { width, height }), warnings };
}

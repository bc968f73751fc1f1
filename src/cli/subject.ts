import { extname } from "node:path";
import { RaylightError } from "../core/errors.js";
import { ParseError, printable, type Diagnostic } from "../core/parse-error.js";
import type { Scene } from "../io/scene/parse-scene.js";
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

/** What a file is taken for. Whatever has no known extension is read as a scene. */
export function kindOfFile(path: string): FileKind {
  const extension = extname(path).toLowerCase();
  if ([".png", ".jpg", ".jpeg", ".ppm", ".pnm", ".pgm"].includes(extension)) return "image";
  return extension === ".obj" ? "model" : extension === ".mtl" ? "materials" : "scene";
}

/** A scene file, or a bare model in a scene made for it, at the size that was asked for. */
export async function loadSubject(path: string, flags: SubjectFlags): Promise<Scene> {
  const { width, height, smooth, strict, root } = flags;
  const kind = kindOfFile(path);
  if (kind === "model") {
    const [{ loadModel }, { modelScene }] = await Promise.all([
      import("../io/models/read-model.js"),
      import("../io/scene/model-scene.js"),
    ]);
    const warnings: Diagnostic[] = [];
    const { shape } = await loadModel(path, { smooth, root, onWarning: (each) => warnings.push(each) });
    if (strict && warnings.length > 0) throw new ParseError(warnings);
    return { ...modelScene(shape, { width, height }), warnings };
  }
  if (kind !== "scene") {
    throw new RaylightError(`${printable(path)} is not a scene or a model; "raylight inspect" describes such files`);
  }
  if (smooth) throw new RaylightError('--smooth is for a bare model; in a scene, give the obj "smooth: true"');
  const { loadScene } = await import("../io/scene/load-scene.js");
  const scene = await loadScene(path, { strict, root });
  return { ...scene, camera: resizeCamera(scene.camera, { width, height }) };
}

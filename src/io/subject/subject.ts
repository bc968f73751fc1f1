import { closeSync, openSync, readSync, statSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { RaylightError } from "../../library/core/errors.js";
import { ParseError, printable } from "../../library/core/parse-error.js";
import { decodeText } from "../text.js";
import { diskResolver, openFile } from "../files/disk.js";
import { whyNoScene } from "../files/foreign.js";
import { bytesOf, type FileContents, type Resolver } from "../files/resolver.js";
import { IMAGE_READERS } from "../images/formats.js";
import { fileStart, START_BYTES, type FileStart } from "../models/file-start.js";
import { formatByContent, formatByName } from "../models/formats.js";
import { parseSceneFor, type Scene } from "../scene/parse-scene.js";
import { withClock, type Moment } from "../scene/scene.js";
import { skyFrom } from "../scene/sky.js";
import type { Paint } from "../../library/materials/pattern.js";
import { resizeCamera } from "../../library/world/camera.js";
import { PICTURE_FLAGS, SHARED_FLAGS, STAGE_FLAGS, SUBJECT_FLAGS, type SubjectFlags } from "./flags.js";

export { SHARED_FLAGS, SUBJECT_FLAGS, type SubjectFlags };

export type FileKind = "scene" | "model" | "materials" | "image";

const OTHER_MODELS =
  /^\.(fbx|dae|3ds|3dm|3mf|amf|abc|blend|c4d|max|skp|usd[acz]?|ste?p|ige?s|ifc|dxf|dwg|wrl|x3d|scad|pov|pbrt)$/;
const OTHER_IMAGES = /^\.(gif|tiff?|dds|ktx|psd|avif|heic)$/;

/** What a file is taken for. Whatever has no known extension, and does not start as a model does, is read as a scene. */
export function kindOfFile(path: string): FileKind {
  const extension = extname(path).toLowerCase();
  if (IMAGE_READERS.some(({ extensions }) => extensions.includes(extension))) return "image";
  if (formatByName(path)) return "model";
  const cure = OTHER_MODELS.test(extension) ? "glTF or OBJ" : OTHER_IMAGES.test(extension) && "PNG";
  if (cure)
    throw new RaylightError(`cannot read ${printable(path)}: ${extension} is not supported; export it as ${cure}`);
  if (extension === ".mtl") return "materials";
  const start = /^\.ya?ml$/.test(extension) ? undefined : startOf(path);
  if (start && formatByContent(start)) return "model";
  // Said here, since a large file would be refused for its size before its text is seen.
  const refusal = start && whyNoScene(start.text);
  if (refusal) throw new ParseError([{ file: path, message: refusal }]);
  return "scene";
}

function startOf(path: string): FileStart | undefined {
  try {
    // A pipe can be read only once.
    const stats = statSync(path);
    if (!stats.isFile()) return undefined;
    const [descriptor, bytes] = [openSync(path, "r"), new Uint8Array(START_BYTES)];
    try {
      return fileStart(bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, 0)), stats.size);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // Reading it as a scene will say what is wrong.
    return undefined;
  }
}

/** All that decides a subject, beside the contents of its files. It survives JSON. */
export interface Recipe {
  readonly path: string;
  readonly kind: "scene" | "model";
  readonly flags: SubjectFlags;
}

/** Where a subject's files come from. All are asked for while it is built, and none later. */
export interface SubjectFiles {
  /** Those that the user named, which may be pipes: a scene, and `--environment`. */
  readonly open: (path: string) => Promise<FileContents>;
  /** A bare model, and all that a scene or a model names. */
  readonly resolve: Resolver;
}

/** A scene, how to make it again, and every file that it was made from. */
export interface Subject extends Scene {
  readonly recipe: Recipe;
  readonly inputs: readonly string[];
}

/** A subject from disk. `watch` may stand between the disk and the readers. */
export async function loadSubject(
  path: string,
  flags: SubjectFlags,
  watch = (files: SubjectFiles): SubjectFiles => files,
): Promise<Subject> {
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
  const own = Object.entries(flags).filter(([name]) => [...SUBJECT_FLAGS, ...SHARED_FLAGS].includes(name));
  const recipe = { path, kind, flags: Object.fromEntries(own) };
  return { ...(await buildSubject(recipe, watch({ open: openFile, resolve: recording }))), recipe, inputs };
}

/** A scene file, or a bare model in a scene made for it, at the size that was asked for. It touches no disk itself. */
export async function buildSubject({ path, kind, flags }: Recipe, files: SubjectFiles): Promise<Scene> {
  const environment = await environmentFor(flags, files, kind === "scene");
  if (kind === "scene") return sceneAt(path, files, flags, environment);
  return (await import("./model-subject.js")).modelAt(path, files.resolve, flags, environment);
}

async function environmentFor(
  flags: SubjectFlags,
  { open }: SubjectFiles,
  isForScene: boolean,
): Promise<Paint | undefined> {
  const { environment, environmentStrength: strength, environmentRotation: rotation } = flags;
  if (environment === undefined) {
    if (strength === undefined && rotation === undefined) return undefined;
    throw new RaylightError("--environment-strength and --environment-rotation go with --environment FILE");
  }
  const { decodeTextureImage } = await import("../images/decode.js");
  const bytes = await bytesOf(await open(environment), environment, "imageBytes");
  return skyFrom(await decodeTextureImage(bytes, environment), { strength, rotation }, isForScene);
}

async function sceneAt(
  file: string,
  { open, resolve }: SubjectFiles,
  flags: SubjectFlags,
  environment?: Paint,
): Promise<Scene> {
  const { width, height, smooth, creaseAngle, up, strict } = flags;
  const refuse = (name: string, value: string): never => {
    throw new RaylightError(`--${name} is for a bare model; in a scene, give the model "${name}: ${value}"`);
  };
  if (smooth) refuse("smooth", "true");
  if (creaseAngle !== undefined) refuse("crease-angle", `${creaseAngle}`);
  if (up) refuse("up", up);
  const given = STAGE_FLAGS.find((name) => flags[name] !== undefined && flags[name] !== true);
  if (given) {
    const flag = given.replace("floor", "no-floor").replace("fieldOfView", "field-of-view");
    throw new RaylightError(`--${flag} is for a bare model; a scene has its own camera and shapes`);
  }
  if (flags.animation !== undefined) refuse("animation", flags.animation);
  const text = decodeText(await bytesOf(await open(file), file, "sceneBytes"));
  // One side alone keeps the scene's proportions, and so its framing.
  const size = width && height ? { width, height } : {};
  const picture = Object.fromEntries(PICTURE_FLAGS.map((name) => [name, flags[name]]));
  const scene = await parseSceneFor({ ...picture, ...size }, text, { file, resolve, strict, environment });
  const sized = <T extends Moment>(moment: T): T => ({
    ...moment,
    camera: resizeCamera(moment.camera, { width, height }),
  });
  const { duration, fps, shutter } = flags;
  const own = scene.animation && withClock(scene.animation, { duration, fps, shutter });
  const animation = flags.turntable
    ? (await import("../scene/animation/turntable.js")).turntable({ ...scene, animation: own }, flags)
    : own;
  return { ...sized(scene), animation: animation && { ...animation, at: (time) => animation.at(time).then(sized) } };
}

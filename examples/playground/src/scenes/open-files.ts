// Nothing here changes the page. Files are tried on a copy of the scene's own, and kept only if they prove sound.
import { formatDiagnostic } from "raylight";
import { decodeTextureImage } from "raylight/io";
import { currentSettings, usualSettings } from "../settings.js";
import { keyOf, readFiles, textOf, withFiles, type Files, type GivenFile } from "./dropped-files.js";
import type { Reading, SceneReader } from "./reader.js";
import type { Settings, Sketch } from "./sketch.js";
import { withSky } from "./sky-text.js";

const SCENE = /\.ya?ml$/i;
const MODEL = /\.(glb|gltf|obj|stl|ply)$/i;
const SKY = /\.(hdr|exr)$/i;
const IMAGE = /\.(hdr|exr|png|jpe?g|ppm|tga|bmp|webp)$/i;
const PART = /\.(bin|mtl|ktx2)$/i;

const WHAT_OPENS =
  "Give a glTF, OBJ, STL or PLY model with the files that it names, an HDR or EXR panorama, or a YAML scene.";

/** What some files come to: a new scene, which has a name, or else the open one with whatever they change in it. */
export interface Opened {
  readonly name?: string;
  readonly sketch: Sketch;
  readonly files: Files;
  /** A sentence for each file that the picture does not show. */
  readonly remarks: readonly string[];
}

/** A glTF model that could not be read, with what came with it, in case its buffers are still to come. */
let waiting: readonly GivenFile[] = [];

/** Throws an error for the user if the files cannot be used. */
export async function openFiles(
  dropped: File[],
  open: { sketch: Sketch; files: Files },
  reader: SceneReader,
): Promise<Opened> {
  const usable = dropped.filter(({ name }) => [SCENE, MODEL, IMAGE, PART].some((kind) => kind.test(name)));
  if (usable.length === 0) throw new Error(`Cannot open ${dropped.map(({ name }) => name).join(", ")}. ${WHAT_OPENS}`);
  let given = await readFiles(usable);
  const isContinued = given.some(({ name }) => /\.bin$/i.test(name)) && !given.some(({ name }) => MODEL.test(name));
  if (isContinued) given = [...waiting.filter(({ name }) => !withFiles(new Map(), given).has(keyOf(name))), ...given];
  waiting = [];

  const before = await reader.read(open.sketch.scene, open.files);
  const lacks = ({ name }: GivenFile): boolean => before.asked.has(keyOf(name)) && !open.files.has(keyOf(name));
  const scene = given.find(({ name }) => SCENE.test(name));
  const model = scene ? undefined : given.find((file) => MODEL.test(file.name) && !lacks(file));
  const sky = scene ? undefined : given.find(({ name }) => SKY.test(name) && (model || !before.asked.has(keyOf(name))));
  const main = scene ?? model;
  // A new scene takes over only the files that were given for no other.
  const kept = main ? new Map([...open.files].filter(([key]) => !before.asked.has(key))) : open.files;
  for (const { name, bytes } of given) {
    if (bytes.length === 0 && !main) throw new Error(`${name}: the file is empty.`);
    // A model makes do without a damaged texture, but no such file may take a sound one's place.
    if (IMAGE.test(name) && (!main || SKY.test(name))) await decodeTextureImage(bytes, name);
  }

  const files = withFiles(kept, given);
  const base = scene ? textOf(scene) : model ? studioText(model.name) : open.sketch.scene;
  const text = sky ? withSky(base, sky.name) : base;
  const reading = await reader.read(text, files);
  // A scene file's faults can be mended in the editor, and so can those that the open scene had already.
  const isOfFiles = (fault: string): boolean =>
    before.errors.length === 0 || given.some(({ name }) => fault.includes(name));
  const faults = scene ? [] : reading.errors.map(formatDiagnostic).filter((fault) => model ?? isOfFiles(fault));
  if (faults.length > 0) {
    const mayLackParts = model && [...reading.asked].some((key) => key.endsWith(".bin") && !files.has(key));
    if (mayLackParts) waiting = given;
    const cure = mayLackParts ? " A .gltf file needs its .bin files: drop them here too." : "";
    throw new Error(`${faults[0].replace(/^line [\d:]+ /, "").replace(/\.?$/, ".")}${cure}`);
  }

  const options = sky ? { toneMap: currentSettings().toneMap ?? "neutral" } : model && reading.options;
  const sketch = { ...(options ? forPaths(options.toneMap) : currentSettings()), scene: text };
  const remarks = dropped
    .filter(({ name }) => name !== scene?.name && !reading.asked.has(keyOf(name)))
    .map(({ name }) => whyUnused(name, reading));
  return { name: main?.name, sketch, files, remarks };
}

function studioText(file: string): string {
  const own = /\.gl(b|tf)$/i.test(file)
    ? '  # To use one of the model\'s own cameras, write "camera: 0".\n'
    : "  normalize: true\n  smooth: false\n  # Models from CAD and for 3D printing often have z up.\n  up: y\n";
  return `- add: studio\n  file: ${JSON.stringify(file)}\n  width: 960\n  height: 640\n${own}`;
}

/** Only paths are lit truly by an environment, and its brightest parts need a tone curve. */
function forPaths(toneMap: Settings["toneMap"]): Settings {
  const settings = currentSettings();
  const { samples, denoise } = settings.integrator === "path" ? settings : usualSettings("path");
  return { integrator: "path", samples, ...(toneMap !== "none" && { toneMap }), ...(denoise === false && { denoise }) };
}

function whyUnused(name: string, { errors }: Reading): string {
  if (SCENE.test(name) || MODEL.test(name)) return `${name} was not opened: open one model or scene at a time.`;
  if (!IMAGE.test(name) && !PART.test(name)) return `${name} is not of a kind that can be opened.`;
  if (errors.length > 0) return `${name} is kept, for when the scene is mended.`;
  if (SKY.test(name)) return `${name} is not named by this scene. Open it alone to light the scene with it.`;
  return `${name} is not named by this scene, and is kept in case you name it.`;
}

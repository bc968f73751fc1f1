import { readModel } from "raylight/io";
import { messageOf } from "../notice.js";
import { currentSettings, usualSettings } from "../settings.js";
import type { DroppedFiles } from "./dropped-files.js";
import type { Settings, Sketch } from "./sketch.js";
import { withSky } from "./sky-text.js";
import { studio } from "./studio.js";

const SCENE = /\.ya?ml$/i;
const MODEL = /\.(glb|gltf|obj|stl|ply)$/i;
const SKY = /\.(hdr|exr)$/i;
const PART = /\.(bin|mtl|png|jpe?g|ppm|tga|bmp|webp)$/i;

/** A model that could not be read, perhaps for want of a file that is still to come. */
let waiting: string | undefined;

/**
 * Takes in files, and gives the sketch that they call for: a new one with its name, or else a change to the open one.
 * There is none if they only serve the open scene as it is.
 */
export async function openFiles(
  given: File[],
  files: DroppedFiles,
  openScene: () => string,
): Promise<{ name?: string; sketch: Sketch } | undefined> {
  const usable = given.filter(({ name }) => [SCENE, MODEL, SKY, PART].some((kind) => kind.test(name)));
  if (usable.length === 0 && given.length > 0) {
    throw new Error(
      `Cannot open ${given[0].name}. Give a glTF, OBJ, STL or PLY model with the files that it names, an HDR or EXR ` +
        "panorama, or a YAML scene.",
    );
  }
  await Promise.all(usable.map((file) => files.add(file)));
  const [scene, model, sky, part] = [SCENE, MODEL, SKY, PART].map((kind) => usable.find(({ name }) => kind.test(name)));
  const name = model?.name ?? (part && /\.bin$/i.test(part.name) ? waiting : undefined);
  if (scene) return { name: scene.name, sketch: { ...currentSettings(), scene: await scene.text() } };
  if (name && !names(openScene(), name)) {
    waiting = name;
    const loaded = await readModel(name, files.resolve, { normalize: true, mtl: false }).catch((error: unknown) => {
      const cure = /\.gltf$/i.test(name) ? " A .gltf file needs its .bin files: drop them here too." : "";
      throw new Error(`${messageOf(error).replace(/\.?$/, ".")}${cure}`, { cause: error });
    });
    waiting = undefined;
    const settings = sky || loaded.format === "glTF" ? forRealLight() : currentSettings();
    return { name, sketch: { ...settings, scene: studio(name, loaded, sky?.name) } };
  }
  if (!sky || names(openScene(), sky.name)) return undefined;
  return { sketch: { ...forRealLight(), scene: withSky(openScene(), sky.name) } };
}

/** Only paths are lit by an environment, and its brightest parts need a tone curve. */
function forRealLight(): Settings {
  const settings = currentSettings();
  return { toneMap: "neutral", ...(settings.integrator === "path" ? settings : usualSettings("path")) };
}

function names(scene: string, file: string): boolean {
  return new RegExp(`[\\s"'/]${file.replace(/[^\w]/g, "\\$&")}`, "i").test(scene);
}

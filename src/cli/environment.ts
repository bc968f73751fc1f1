import { loadTextureImage } from "../io/images/disk.js";
import { skyFrom } from "../io/scene/sky.js";
import type { Paint } from "../materials/pattern.js";
import type { SubjectFlags } from "./subject.js";

/** The environment that the flags name, for a scene or for a model in its own coordinates. */
export async function loadEnvironment(file: string, flags: SubjectFlags, isForScene: boolean): Promise<Paint> {
  const options = { strength: flags.environmentStrength, rotation: flags.environmentRotation };
  return skyFrom(await loadTextureImage(file), options, isForScene);
}

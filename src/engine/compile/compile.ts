import { ArgumentError } from "../../core/errors.js";
import type { Placement } from "../../shapes/types.js";
import { checkWorld, type World } from "../../world/world.js";
import { flatten } from "./flatten.js";
import { SceneImage } from "./scene-image.js";
import { UnsupportedError } from "./unsupported.js";

/** A world made ready for ray queries and for rendering from any number of views. */
export interface CompiledWorld {
  readonly world: World;
  /** Each placed shape, by the number that `raycastMany` reports. */
  readonly placements: readonly Placement[];
  /** Set if the kernel cannot hold the world, to say why. The library then does the work, more slowly. */
  readonly warning?: string;
}

const images = new WeakMap<CompiledWorld, SceneImage | undefined>();

/** Flattens a world into the kernel's buffers and builds its hierarchies. */
export function compile(world: World): CompiledWorld {
  checkWorld("world", world);
  let image: SceneImage | undefined;
  let warning: string | undefined;
  try {
    image = new SceneImage(world);
  } catch (error) {
    if (!(error instanceof UnsupportedError)) throw error;
    warning = error.message;
  }
  const placements = (image ?? flatten(world.objects)).placements.map(({ object, parents }) => ({ object, parents }));
  const compiled = { world, placements, ...(warning && { warning }) };
  images.set(compiled, image);
  return compiled;
}

export function isCompiled(value: World | CompiledWorld): value is CompiledWorld {
  return images.has(value as CompiledWorld);
}

/** The buffers behind a compiled world; none if the library must trace it. */
export function imageOf(compiled: CompiledWorld): SceneImage | undefined {
  if (!images.has(compiled)) throw new ArgumentError("compiled", "must be what compile(world) returned");
  return images.get(compiled);
}

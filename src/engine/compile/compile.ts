import { ArgumentError } from "../../core/errors.js";
import type { Placement } from "../../shapes/types.js";
import { checkWorld, type World } from "../../world/world.js";
import { flatten } from "./flatten.js";
import { PackedWorld } from "./packed-world.js";
import { UnsupportedError } from "./unsupported.js";

/** A world made ready for ray queries and for rendering from any number of views. */
export interface CompiledWorld {
  readonly world: World;
  /** Each placed shape, by the number that `raycastMany` reports. */
  readonly placements: readonly Placement[];
  /** Set if the kernel cannot hold the world, to say why. The library then does the work, more slowly. */
  readonly warning?: string;
}

const packedWorlds = new WeakMap<CompiledWorld, PackedWorld | undefined>();

/** Flattens a world into the kernel's buffers and builds its hierarchies. */
export function compile(world: World): CompiledWorld {
  checkWorld("world", world);
  let packed: PackedWorld | undefined;
  let warning: string | undefined;
  try {
    packed = new PackedWorld(world);
  } catch (error) {
    if (!(error instanceof UnsupportedError)) throw error;
    warning = error.message;
  }
  const placements = (packed ?? flatten(world.objects)).placements.map(({ object, parents }) => ({ object, parents }));
  const compiled = { world, placements, ...(warning && { warning }) };
  packedWorlds.set(compiled, packed);
  return compiled;
}

export function isCompiled(value: World | CompiledWorld): value is CompiledWorld {
  return packedWorlds.has(value as CompiledWorld);
}

/** The buffers behind a compiled world; none if the library must trace it. */
export function packedWorldOf(compiled: CompiledWorld): PackedWorld | undefined {
  if (!packedWorlds.has(compiled)) throw new ArgumentError("compiled", "must be what compile(world) returned");
  return packedWorlds.get(compiled);
}

import type * as book from "../../book/index.js";
import { ArgumentError } from "../../library/core/errors.js";
import { atOnce, inSlices, type Steps } from "../../library/core/pause.js";
import type { Placement } from "../../library/shapes/types.js";
import { reviewing, reviewWorld } from "../../library/world/review.js";
import type { World } from "../../library/world/world.js";
import { worldFromBook } from "../from-book.js";
import { centerer, type Centered } from "./centering.js";
import { watchForEdits } from "./edited.js";
import { flattening, pausesAfter, type FlatWorld } from "./flatten.js";
import { extentOf, originFor } from "./origin.js";
import { pack } from "./pack.js";
import type { PackedWorld } from "./packed-world.js";

/** A world made ready for ray queries and for rendering from any number of views. */
export interface CompiledWorld {
  readonly world: World;
  /** Each placed shape, by the number that `raycastMany` reports. */
  readonly placements: readonly Placement[];
  /** Set if the world can be traced on only one thread, to say why and what would cure it. */
  readonly warning?: string;
}

/** A world's records. */
export interface Compilation {
  readonly packed: PackedWorld;
  /** Set if a program keeps the compilation: whether its world has been changed in place since. */
  readonly wasEdited?: () => boolean;
}

const compilations = new WeakMap<CompiledWorld, Compilation>();

// A program may hold two copies of Raylight, one imported and one required. Each has its own memory and threads, so
// they share only the knowledge that a world was compiled, and a copy that is handed one packs it again for itself.

/** What every copy knows of a compiled world. Other releases read this too, so it can only gain fields. */
interface SharedCompilation {
  /** Whether the world has been changed in place since it was compiled. */
  readonly wasEdited: () => boolean;
  /** For each copy that has packed it, how to let go of the records. Emptied by `release`. */
  readonly releasers: (() => void)[];
}

function sharedCompilations(): WeakMap<object, SharedCompilation> {
  const key = Symbol.for("raylight.compilations");
  if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: new WeakMap() });
  return Reflect.get(globalThis, key) as WeakMap<object, SharedCompilation>;
}

/** A render copies this much of its meshes and textures before it first pauses. Fresh pages can take 3 ms a megabyte. */
const BYTES_AT_ONCE = 6e6;

/** The steps of compiling a world that has been checked. The caller holds its records, and must let go of them. */
export function* compiling(
  world: World,
  bytesAtOnce = BYTES_AT_ONCE,
): Steps<Compilation & { readonly flat: FlatWorld }> {
  let flat = yield* flattening(world.objects);
  const extent = extentOf(flat.parts);
  const origin = originFor(extent);
  if (origin) flat = yield* flattening(world.objects, origin);
  const [center, centered] = [centerer(), new Array<Centered | undefined>()];
  for (const placed of flat.placements) if (pausesAfter(centered.push(center(placed)), flat.placements)) yield;
  return { flat, packed: yield* pack(world, { ...flat, extent, centered }, bytesAtOnce) };
}

/**
 * Flattens a world into the kernel's buffers and builds its hierarchies. Meshes and textures that a recent world also
 * had are not built again, unless their arrays have changed.
 */
export function compile(world: World | book.World): CompiledWorld {
  world = worldFromBook<World>(world);
  const { flat, packed } = atOnce(compiling(reviewWorld("world", world), Infinity));
  const { warning } = packed.callOuts;
  const placements = flat.placements.map(({ object, parents }) => ({ object, parents }));
  const compiled = { world, placements, ...(warning && { warning }) };
  const shared = { wasEdited: watchForEdits(world), releasers: [] };
  sharedCompilations().set(compiled, shared);
  keep(compiled, { packed }, shared);
  return compiled;
}

/** A compiled world of the caller's own, to release when it is done. A plain world is compiled in slices. */
export async function borrow(world: World | CompiledWorld, signal?: AbortSignal): Promise<CompiledWorld> {
  function* packing(plain: World): Steps<Compilation> {
    yield* reviewing("world", plain);
    return yield* compiling(plain);
  }
  const { packed, wasEdited = () => false } = isCompiled(world)
    ? compilationOf(world, "world")
    : await inSlices(packing(world), signal);
  if (isCompiled(world)) packed.hold();
  const own = { world: isCompiled(world) ? world.world : world, placements: packed.placements };
  const shared = { wasEdited, releasers: [] };
  sharedCompilations().set(own, shared);
  keep(own, { packed }, shared);
  return own;
}

function keep(compiled: CompiledWorld, { packed }: Compilation, shared: SharedCompilation): Compilation {
  const compilation = { packed, wasEdited: shared.wasEdited };
  compilations.set(compiled, compilation);
  packed.store.dropped.register(compiled, packed, compiled);
  shared.releasers.push(() => {
    compilations.delete(compiled);
    packed.store.dropped.unregister(compiled);
    packed.letGo();
  });
  return compilation;
}

function sharedOf(compiled: CompiledWorld, name: string): SharedCompilation {
  const shared = sharedCompilations().get(compiled);
  if (!shared) throw new ArgumentError(name, "must be what compile(world) returned");
  return shared;
}

/**
 * Gives a compiled world's memory to later worlds now, and not when the garbage collector comes to it. Renders that
 * have begun will finish; any other use of it is then an error.
 */
export function release(compiled: CompiledWorld): void {
  for (const letGo of sharedOf(compiled, "compiled").releasers.splice(0)) letGo();
}

export function isCompiled(value: World | CompiledWorld): value is CompiledWorld {
  return sharedCompilations().has(value);
}

export function compilationOf(compiled: CompiledWorld, name = "compiled"): Compilation {
  const compilation = compilations.get(compiled);
  if (compilation) return compilation;
  const shared = sharedOf(compiled, name);
  if (shared.releasers.length === 0) throw new ArgumentError(name, "has been released; compile its world again");
  return keep(compiled, atOnce(compiling(reviewWorld(name, compiled.world))), shared);
}

/** The buffers behind a compiled world. */
export function packedWorldOf(compiled: CompiledWorld): PackedWorld {
  return compilationOf(compiled).packed;
}

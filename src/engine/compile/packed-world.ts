import type { Steps } from "../../core/pause.js";
import { isPattern, type Paint } from "../../materials/pattern.js";
import { AXES, isEmptyBox, type BoundingBox } from "../../math/bounds.js";
import { BLACK } from "../../math/color.js";
import type { MeshGeometry } from "../../shapes/types.js";
import type { World } from "../../world/world.js";
import type { Kernel } from "../kernel-exports.js";
import type { Fields } from "../layout/arena.js";
import { offsetOf, sizeOf } from "../layout/layout.js";
import type { Bulk } from "./bulk.js";
import { writeCsgProgram } from "./csg-program.js";
import { writeEmitters } from "./emitters.js";
import { SHAPES_IN_STEP, worldBox, type FlatWorld, type Part, type Placed } from "./flatten.js";
import { meshWriter, writePlacementHierarchy, type Boxed } from "./hierarchies.js";
import { lightFields } from "./lights.js";
import { materialWriter, type MaterialWriter } from "./materials.js";
import { writePathTables } from "./path-tables.js";
import { shapeFields } from "./records.js";
import { Surfaces } from "./surfaces.js";
import type { Store } from "./store.js";
import { standsEmpty } from "./stores.js";
import { WorldArena } from "./world-arena.js";

/** A box that reaches further than this would overflow float32 when its area is taken, so it counts as endless. */
const FURTHEST = 1e15;

function fitsHierarchy({ min, max }: BoundingBox): boolean {
  return AXES.every((axis) => min[axis] > -FURTHEST && max[axis] < FURTHEST);
}

/**
 * A world as flat records in a store's memory. The records stay while anything holds them: a compiled world, a render,
 * or a worker's job, which can outlast its render.
 */
export class PackedWorld {
  /** Tells this world from others without keeping it in memory. */
  identity = Symbol();
  readonly arena: WorldArena;
  readonly materials: MaterialWriter;
  /** This thread's kernel, and the address of its Workspace. Attach them before use. */
  readonly kernel: Kernel;
  readonly workspace: number;
  /** The address of the Scene record. */
  scene = 0;
  /** What each Placement record stands for. */
  readonly placements: readonly Placed[];
  readonly parts: readonly Part[];
  readonly surfaces = new Surfaces();
  private firstPlacement = 0;
  private readonly writeMesh: (geometry: MeshGeometry) => number;
  private environment: Paint = BLACK;
  private hasEmitters = false;
  private holders = 1;

  constructor(
    readonly store: Store,
    flat: FlatWorld,
    bulk: Bulk,
    bytesAtOnce = Infinity,
  ) {
    store.worldCount++;
    ({ kernel: this.kernel, workspace: this.workspace } = store);
    ({ placements: this.placements, parts: this.parts } = flat);
    this.arena = new WorldArena(store, bulk.arrays, bytesAtOnce);
    this.materials = materialWriter(this.arena);
    this.writeMesh = meshWriter(this.arena);
  }

  /** Throws an `UnsupportedError` if the world holds a custom shape or pattern. */
  *write({ lights, environment }: World): Steps {
    const { arena } = this;
    this.environment = environment;
    this.scene = arena.allocate("Scene");
    this.firstPlacement = arena.allocate("Placement", this.placements.length);
    for (const [number, placed] of this.placements.entries()) {
      this.writePlacement(placed, this.addressOf(number));
      if ((number + 1) % SHAPES_IN_STEP === 0) yield;
    }

    const planes: number[] = [];
    const endless: number[] = [];
    const finite: Boxed[] = [];
    for (const [i, part] of this.parts.entries()) {
      if ((i + 1) % SHAPES_IN_STEP === 0) yield;
      const address = this.addressOf(part.number ?? 0);
      const box = part.placed.object.kind === "csg" ? this.writeProgram(part, address) : worldBox(part.placed);
      if (isEmptyBox(box)) continue;
      if (fitsHierarchy(box)) finite.push({ address, box });
      // The short way with planes does not ask about coverage.
      else
        (part.placed.object.kind === "plane" && !this.surfaces.hasGaps(part.placed) ? planes : endless).push(address);
    }

    const isDark = !isPattern(environment) && !environment.red && !environment.green && !environment.blue;
    arena.write("Scene", this.scene, {
      root: writePlacementHierarchy(arena, finite),
      planes: arena.addArray("Index", Uint32Array.from(planes)),
      planeCount: planes.length,
      endless: arena.addArray("Index", Uint32Array.from(endless)),
      endlessCount: endless.length,
      lights: arena.addAll(
        "Light",
        lights.map((light) => lightFields(light, arena)),
      ),
      lightCount: lights.length,
      environment: isDark ? 0 : this.materials.paint(environment),
      ...this.surfaces.sceneFields({ objects: [], lights, environment }, this.materials.texture),
      placements: this.firstPlacement,
    });
    yield* arena.finish();
  }

  /** The bytes of a Frame record, for a thread or a device to take. */
  frameBytes(frame: Fields<"Frame">): Uint8Array {
    const address = this.workspace + offsetOf("Workspace", "frame");
    const bytes = this.arena.bytes(address, sizeOf("Frame")).fill(0);
    this.arena.write("Frame", address, frame);
    return bytes.slice();
  }

  /** The first address after all that it can reach. */
  get end(): number {
    return this.arena.allExtents.reduce((_, { end }) => end, 0);
  }

  /** How much memory it can reach. */
  get byteLength(): number {
    return this.arena.allExtents.reduce((sum, { start, end }) => sum + end - start, 0);
  }

  hold(): this {
    this.holders++;
    return this;
  }

  letGo(): void {
    if (--this.holders > 0) return;
    this.arena.free();
    if (--this.store.worldCount === 0) standsEmpty(this.store);
  }

  /** Adds what only paths need, so that no other render pays for an emissive mesh. Copies made before are stale. */
  addEmitters(): void {
    if (this.hasEmitters) return;
    const fields = writeEmitters(this.arena, this.placements, (number) => this.addressOf(number));
    this.arena.write("Scene", this.scene, {
      ...fields,
      ...writePathTables(this.arena, this.placements, this.environment),
    });
    this.hasEmitters = true;
    this.identity = Symbol();
  }

  addressOf(number: number): number {
    return this.firstPlacement + number * sizeOf("Placement");
  }

  placedAt(address: number): Placed {
    return this.placements[(address - this.firstPlacement) / sizeOf("Placement")];
  }

  writePlacement(placed: Placed, address: number): void {
    this.arena.write("Placement", address, {
      ...shapeFields(placed, this.arena, this.writeMesh),
      inverse: placed.toObject,
      material: this.materials.material(placed.material),
      castsShadow: +placed.castsShadow,
      ...this.surfaces.fieldsOf(placed),
    });
  }

  private writeProgram(part: Part, address: number): BoundingBox {
    const program = writeCsgProgram(this.arena, part, (number) => this.addressOf(number));
    this.arena.write("Placement", address, { detail: program.address });
    return program.box;
  }
}

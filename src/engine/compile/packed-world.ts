import { atOnce, type Steps } from "../../library/core/pause.js";
import { isPattern, type Paint } from "../../library/materials/pattern.js";
import { AXES, isEmptyBox, type BoundingBox } from "../../library/math/bounds.js";
import { BLACK } from "../../book/02-colors.js";
import type { Tuple } from "../../book/01-tuples.js";
import type { RenderSettings } from "../../library/render/render-options.js";
import type { Winding } from "../../library/shapes/enclosure.js";
import type { MeshGeometry } from "../../library/shapes/types.js";
import type { Camera } from "../../library/world/camera.js";
import { originsOf } from "../../library/world/solids.js";
import type { World } from "../../library/world/world.js";
import { CallOuts } from "../call-outs/call-outs.js";
import type { Kernel } from "../kernel-exports.js";
import type { Fields } from "../layout/arena.js";
import { offsetOf, sizeOf } from "../layout/layout.js";
import type { Station } from "../threads/tiles.js";
import type { Bulk } from "./bulk.js";
import type { Centered } from "./centering.js";
import { writeCsgProgram } from "./csg-program.js";
import { writeEmitters } from "./emitters.js";
import { pausesAfter, worldBox, type FlatWorld, type Part, type Placed } from "./flatten.js";
import { meshWriter, writePlacementHierarchy, type Boxed } from "./hierarchies.js";
import { lightFields } from "./lights.js";
import { materialWriter, type MaterialWriter } from "./materials.js";
import { motionWriter, type MovingSpace } from "./motion.js";
import { lightAbout, placementsAbout, type Extent } from "./origin.js";
import { writePathTables } from "./path-tables.js";
import { frameFields, shapeFields } from "./records.js";
import { Solids } from "./solids.js";
import { Surfaces } from "./surfaces.js";
import type { Store } from "./store.js";
import { standsEmpty } from "./stores.js";
import { WorldArena } from "./world-arena.js";

/** A box that reaches further than this would overflow float32 when its area is taken, so it counts as endless. */
const FURTHEST = 1e15;

function fitsHierarchy({ min, max }: BoundingBox): boolean {
  return AXES.every((axis) => min[axis] > -FURTHEST && max[axis] < FURTHEST);
}

/** A flat world, with what has been found out about where it lies. */
export interface ReadyWorld extends FlatWorld {
  readonly extent?: Extent;
  /** For each placement, what is packed in its place, if anything. */
  readonly centered?: readonly (Centered | undefined)[];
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
  /** What has been taken from every point of the world, and must be from a camera's or a ray's. */
  readonly origin?: Tuple;
  readonly extent?: Extent;
  /** Whether any shape moves while the shutter is open. */
  readonly moves: boolean;
  readonly surfaces = new Surfaces();
  private readonly solids = new Solids();
  readonly callOuts = new CallOuts();
  /** How the meshes that ray queries have hit are wound. An open one counts as a model file's. */
  readonly windings = new Map<MeshGeometry, Winding>();
  private firstPlacement = 0;
  private readonly writeMesh: (geometry: MeshGeometry) => number;
  private readonly writeMotion: (space: MovingSpace) => number;
  private environment: Paint = BLACK;
  private hasEmitters = false;
  private emitterSteps?: Steps;
  private holders = 1;
  private station?: Station;

  constructor(
    readonly store: Store,
    private readonly flat: ReadyWorld,
    bulk: Bulk,
    bytesAtOnce = Infinity,
  ) {
    store.worldCount++;
    ({ kernel: this.kernel, workspace: this.workspace } = store);
    ({ placements: this.placements, parts: this.parts, origin: this.origin, extent: this.extent } = flat);
    this.moves = flat.placements.some(({ space }) => space);
    this.arena = new WorldArena(store, bulk.arrays, bytesAtOnce);
    this.materials = materialWriter(this.arena, this.callOuts);
    this.writeMesh = meshWriter(this.arena);
    this.writeMotion = motionWriter(this.arena);
  }

  *write({ lights, environment }: World): Steps {
    const { arena } = this;
    this.environment = environment;
    this.scene = arena.allocate("Scene");
    this.firstPlacement = arena.allocate("Placement", this.placements.length);
    for (const [number, placed] of this.placements.entries()) {
      this.writePlacement(placed, this.addressOf(number), this.flat.centered?.[number]);
      this.solids.add(placed, this.addressOf(number));
      if (pausesAfter(number + 1, this.placements)) yield;
    }
    this.solids.write(arena);

    const planes: number[] = [];
    const endless: number[] = [];
    const finite: Boxed[] = [];
    for (const [i, part] of this.parts.entries()) {
      if (pausesAfter(i + 1, this.parts)) yield;
      const address = this.addressOf(part.number ?? 0);
      const box = part.placed.object.kind === "csg" ? this.writeProgram(part, address) : worldBox(part.placed);
      if (isEmptyBox(box)) continue;
      if (fitsHierarchy(box)) finite.push({ address, box });
      else (this.isSimplePlane(part.placed) ? planes : endless).push(address);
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
        lights.map((light) => lightFields(lightAbout(this.origin, light), arena)),
      ),
      lightCount: lights.length,
      environment: isDark ? 0 : this.materials.paint(environment),
      ...this.surfaces.sceneFields({ objects: [], lights, environment }, this.materials.texture),
      // The rays of a bundle would each be at a time of their own.
      ...(this.moves && { moves: 1, needsSingleRays: 1 }),
      placements: this.firstPlacement,
    });
    yield* arena.finish();
  }

  /** The fields of a Frame that say which solids are around all of some points, given about its own origin. */
  mediaAround(points: readonly Tuple[]): Fields<"Frame"> {
    return this.solids.frameFields(points, this.origin);
  }

  /** The Frame for a picture of it. */
  frameFor(camera: Camera, settings: RenderSettings): Fields<"Frame"> {
    return { ...frameFields(camera, settings), ...this.mediaAround(originsOf(camera)) };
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

  /** Runs work that traces this world on this thread. */
  atStation<Result>(work: (station: Station) => Result): Result {
    const { kernel, arena, scene, workspace, callOuts } = this;
    if (callOuts.isEmpty) return work((this.station ??= { kernel, memory: arena.memory, scene, workspace }));
    // A user's function may release the world.
    this.hold();
    try {
      return callOuts.atStation(this.store.heap, scene, work);
    } finally {
      this.letGo();
    }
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
    atOnce(this.addingEmitters());
  }

  /** The work is shared: whichever render comes to it takes its next step, and one that is stopped leaves it whole. */
  *addingEmitters(): Steps {
    while (!this.hasEmitters) {
      // Steps that have failed are done, and are begun again, so that each render gets the error.
      if ((this.emitterSteps ??= this.writeEmitters()).next().done) this.emitterSteps = undefined;
      else yield;
    }
  }

  private *writeEmitters(): Steps {
    const placements = placementsAbout(this.origin, this.placements);
    const fields = yield* writeEmitters(this.arena, placements, (number) => this.addressOf(number));
    const tables = yield* writePathTables(this.arena, this.placements, this.environment);
    this.arena.write("Scene", this.scene, { ...fields, ...tables });
    this.hasEmitters = true;
    this.identity = Symbol();
  }

  addressOf(number: number): number {
    return this.firstPlacement + number * sizeOf("Placement");
  }

  placedAt(address: number): Placed {
    return this.placements[(address - this.firstPlacement) / sizeOf("Placement")];
  }

  writePlacement(placed: Placed, address: number, centered: Centered = placed): void {
    this.arena.write("Placement", address, {
      ...shapeFields(centered, this.arena, this.writeMesh, this.callOuts),
      motion: placed.space && this.writeMotion(placed.space),
      inverse: centered.toObject,
      material: this.materials.material(centered.material),
      castsShadow: +placed.castsShadow,
      ...this.surfaces.fieldsOf(placed),
    });
  }

  /** The short way with planes does not ask about coverage or motion. */
  private isSimplePlane(placed: Placed): boolean {
    return placed.object.kind === "plane" && !placed.space && !this.surfaces.hasGaps(placed);
  }

  private writeProgram(part: Part, address: number): BoundingBox {
    const program = writeCsgProgram(this.arena, part, (number) => this.addressOf(number));
    this.arena.write("Placement", address, { detail: program.address });
    return program.box;
  }
}

import { isPattern } from "../../materials/pattern.js";
import { AXES, isEmptyBox, type BoundingBox } from "../../math/bounds.js";
import type { MeshGeometry } from "../../shapes/types.js";
import type { World } from "../../world/world.js";
import { instantiate, type Kernel } from "../kernel-exports.js";
import { kernelModule } from "../kernel-module.js";
import { Arena } from "../layout/arena.js";
import { sizeOf } from "../layout/layout.js";
import { writeCsgProgram } from "./csg-program.js";
import { writeEmitters } from "./emitters.js";
import { flatten, worldBox, type Part, type Placed } from "./flatten.js";
import { meshWriter, writePlacementHierarchy, type Boxed } from "./hierarchies.js";
import { materialWriter, type MaterialWriter } from "./materials.js";
import { lightFields, shapeFields } from "./records.js";
import { surfaceFields } from "./surfaces.js";

/** A box that reaches further than this would overflow float32 when its area is taken, so it counts as endless. */
const FURTHEST = 1e15;

function fitsHierarchy({ min, max }: BoundingBox): boolean {
  return AXES.every((axis) => min[axis] > -FURTHEST && max[axis] < FURTHEST);
}

/** A world as flat records in one memory, with an instance of the kernel for this thread. */
export class PackedWorld {
  /** Tells this world from others without keeping it in memory. */
  identity = Symbol();
  readonly arena = new Arena();
  readonly kernel: Kernel = instantiate(kernelModule(), this.arena.memory);
  readonly materials: MaterialWriter = materialWriter(this.arena);
  /** The addresses of the Scene record and of this thread's Workspace. */
  readonly scene = this.arena.allocate("Scene");
  readonly workspace = this.arena.allocate("Workspace");
  /** What each Placement record stands for. */
  readonly placements: readonly Placed[];
  readonly parts: readonly Part[];
  /** The first address after the scene's records. */
  end: number;
  private readonly firstPlacement: number;
  private readonly writeMesh: (geometry: MeshGeometry) => number = meshWriter(this.arena, this.kernel);
  private readonly workerSpaces: number[] = [];
  private hasEmitters = false;

  /** Throws an `UnsupportedError` if the world holds a custom shape or pattern. */
  constructor({ objects, lights, environment }: World) {
    const { arena } = this;
    this.kernel.attach(this.scene, this.workspace);
    ({ placements: this.placements, parts: this.parts } = flatten(objects));
    this.firstPlacement = arena.allocate("Placement", this.placements.length);
    this.placements.forEach((placed, number) => this.writePlacement(placed, this.addressOf(number)));

    const planes: number[] = [];
    const endless: number[] = [];
    const finite: Boxed[] = [];
    for (const part of this.parts) {
      const address = this.addressOf(part.number ?? 0);
      const box = part.placed.object.kind === "csg" ? this.writeProgram(part, address) : worldBox(part.placed);
      if (isEmptyBox(box)) continue;
      if (fitsHierarchy(box)) finite.push({ address, box });
      else (part.placed.object.kind === "plane" ? planes : endless).push(address);
    }

    const isDark = !isPattern(environment) && !environment.red && !environment.green && !environment.blue;
    arena.write("Scene", this.scene, {
      root: writePlacementHierarchy(arena, this.kernel, finite),
      planes: arena.addArray("Index", Uint32Array.from(planes)),
      planeCount: planes.length,
      endless: arena.addArray("Index", Uint32Array.from(endless)),
      endlessCount: endless.length,
      lights: arena.addAll("Light", lights.map(lightFields)),
      lightCount: lights.length,
      environment: isDark ? 0 : this.materials.paint(environment),
      refracts: +this.placements.some(({ material }) => material.refractiveIndex !== 1),
      placements: this.firstPlacement,
    });
    this.end = arena.end;
  }

  /** Adds what only paths need, so that no other render pays for an emissive mesh. Copies made before are stale. */
  addEmitters(): void {
    if (this.hasEmitters) return;
    const fields = writeEmitters(this.arena, this.placements, (number) => this.addressOf(number));
    this.arena.write("Scene", this.scene, fields);
    this.hasEmitters = true;
    this.identity = Symbol();
    this.end = this.arena.end;
  }

  addressOf(number: number): number {
    return this.firstPlacement + number * sizeOf("Placement");
  }

  placedAt(address: number): Placed {
    return this.placements[(address - this.firstPlacement) / sizeOf("Placement")];
  }

  /** The Workspace of one of the pool's workers. */
  workspaceOf(worker: number): number {
    return (this.workerSpaces[worker] ??= this.arena.allocate("Workspace"));
  }

  writePlacement(placed: Placed, address: number): void {
    this.arena.write("Placement", address, {
      ...shapeFields(placed, this.arena, this.writeMesh),
      inverse: placed.toObject,
      material: this.materials.material(placed.material),
      castsShadow: +placed.castsShadow,
      ...surfaceFields(placed),
    });
  }

  private writeProgram(part: Part, address: number): BoundingBox {
    const program = writeCsgProgram(this.arena, part, (number) => this.addressOf(number));
    this.arena.write("Placement", address, { detail: program.address });
    return program.box;
  }
}

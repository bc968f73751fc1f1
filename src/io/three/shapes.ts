import type * as THREE from "three";
import { checkLimit } from "../../library/core/check.js";
import type { Material } from "../../library/materials/material.js";
import { color, multiplyColors } from "../../book/02-colors.js";
import { fromColumns } from "../../library/math/compose.js";
import { isInvertible, multiplyMatrices, type Matrix } from "../../library/math/matrix.js";
import { fromSrgb, mapChannels } from "../../library/math/srgb.js";
import { baked } from "../../library/shapes/deform.js";
import { mesh } from "../../library/shapes/mesh.js";
import { withOptions } from "../../library/shapes/shape.js";
import type { Intersection, Mesh, Shape } from "../../library/shapes/types.js";
import { depthShiftOf } from "./camera.js";
import { faceIndexOf, meshOf, partsOf, type Part } from "./geometry.js";
import type { Losses } from "./losses.js";
import { materialOf, withFullBrightness } from "./materials.js";
import { Solids } from "./solids.js";
import type { ThreeSource } from "./types.js";
import { is, matrixOf, shown } from "./values.js";

interface Origin extends ThreeSource<THREE.Object3D> {
  readonly part?: Part;
}

/** Gathers a shape for each material of each instance of each mesh, and remembers where each came from. */
export class Shapes {
  readonly #origins = new Map<Shape, Origin>();
  /** Each material as it is on a geometry without tangents, and with. */
  readonly #materials = [0, 1].map(() => new Map<THREE.Material, Material | undefined>());
  readonly #bright = new Map<Material, Material>();
  readonly #solids = new Solids();
  readonly #camera: THREE.Camera;
  readonly #losses: Losses;

  constructor(camera: THREE.Camera, losses: Losses) {
    this.#camera = camera;
    this.#losses = losses;
  }

  get all(): Shape[] {
    return [...this.#origins.keys()];
  }

  sourceOf({ object, face }: Pick<Intersection, "object" | "face">): ThreeSource<THREE.Object3D> | undefined {
    const origin = this.#origins.get(object);
    if (!origin) return undefined;
    const { part, ...source } = origin;
    return part && face !== undefined ? { ...source, faceIndex: faceIndexOf(part, face) } : source;
  }

  add(shape: Shape, origin: Origin): void {
    checkLimit("the number of shapes", this.#origins.size + 1, "placements");
    this.#origins.set(shape, origin);
  }

  addMesh(object: THREE.Mesh): void {
    if (is(object as unknown, "BatchedMesh")) return this.#losses.add(object, "left out; use an InstancedMesh");
    if (is(object.geometry as unknown, "InstancedBufferGeometry")) {
      return this.#losses.add(
        object,
        "left out: only its shader knows where an InstancedBufferGeometry's instances are",
      );
    }
    const common = { name: object.name || undefined, partOf: this.#solids.nameOf(object) };
    partsOf(object).forEach((part, slot) => {
      const material = this.#materialOf(part, object.geometry);
      if (!material) return;
      const original = meshOf(object, part, slot);
      const shift = depthShiftOf(part.material, this.#camera);
      const toWorld = matrixOf(object.matrixWorld);
      // What is unlit is mostly a sky around the scene or the mark of a lamp, and would shut the light out or in.
      // A decal would shade the surface that it lies on.
      const isDecal = shift && part.material.transparent;
      const shadow = object.castShadow || !(material.physical?.unlit || isDecal);
      const instances = instancesOf(object, shift ? multiplyMatrices(shift, toWorld) : toWorld, material);
      for (const { transform, instanceId, material: own } of instances) {
        const options = { ...common, shadow, material: this.#brightened(own, part, original) };
        if (transform.slice(0, 3).every(([x, y, z]) => x === 0 && y === 0 && z === 0)) continue;
        const shape = isInvertible(transform)
          ? withOptions(original, { ...options, transform })
          : mesh(baked(original.geometry, transform), options);
        this.add(shape, { object, part, ...(instanceId !== undefined && { instanceId }) });
      }
    });
  }

  /** Light that is given off takes no colour from the vertices. */
  #brightened(material: Material, part: Part, { geometry }: Mesh): Material {
    const bright = this.#bright.get(material) ?? withFullBrightness(material);
    if (bright === material) return material;
    this.#bright.set(material, bright);
    if (!geometry.colors) return bright;
    this.#losses.add(part.material, "beside vertexColors, a colour above 1 is taken to be 1");
    return material;
  }

  #materialOf({ material }: Part, { attributes }: THREE.BufferGeometry): Material | undefined {
    const hasTangents = Boolean(attributes.tangent && attributes.normal && !material.flatShading);
    const known = this.#materials[Number(hasTangents)];
    if (!known.has(material)) known.set(material, materialOf(material, hasTangents, this.#losses));
    return known.get(material);
  }
}

interface Instance {
  readonly transform: Matrix;
  readonly material: Material;
  readonly instanceId?: number;
}

function* instancesOf(object: THREE.Mesh, toWorld: Matrix, plain: Material): Generator<Instance> {
  if (!is(object, "InstancedMesh")) return yield { transform: toWorld, material: plain };
  const { instanceMatrix, instanceColor: colors } = object;
  const albedo = mapChannels(plain.color, fromSrgb);
  for (let i = 0; i < Math.min(object.count, instanceMatrix.count); i++) {
    const tint = colors && color(colors.getX(i), colors.getY(i), colors.getZ(i));
    yield {
      transform: multiplyMatrices(toWorld, fromColumns(instanceMatrix.array, 16 * i)),
      material: tint ? { ...plain, color: shown(multiplyColors(albedo, tint)) } : plain,
      instanceId: i,
    };
  }
}

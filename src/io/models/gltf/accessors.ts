import { RaylightError } from "../../../library/core/errors.js";
import { once } from "../../../library/core/maps.js";
import type { GLTF } from "../../vendor/gltf-transform.js";
import { ARRAY_TYPES, ITEM_SIZES, type Components } from "./components.js";
import type { Codecs } from "./compression.js";

/** What stands for 1 in a normalized accessor, by its component type. */
const ONES: Readonly<Record<number, number>> = { 5120: 127, 5121: 255, 5122: 32_767, 5123: 65_535 };

/** The accessors of a primitive, a morph target or a batch of instances, by name. */
export type Attributes = Readonly<Record<string, number>>;

/** The data of a file that has been checked, by the numbers of its accessors. Each is read when it is first wanted. */
export class Accessors {
  private readonly views = new Map<number, Uint8Array>();
  private readonly fromDraco = new Map<number, Components>();
  private readonly widened = new Map<number, Float64Array>();

  constructor(
    private readonly json: GLTF.IGLTF,
    private readonly buffers: readonly Uint8Array[],
    private readonly codecs: Codecs,
  ) {}

  countOf(accessor: number): number {
    const { count, type } = this.described(accessor);
    const unpacked = this.fromDraco.get(accessor);
    return unpacked ? unpacked.length / ITEM_SIZES[type] : count;
  }

  /** An accessor's numbers, whatever their type. `what` names it in a message, and `sizes` are those that an item may have. */
  numbersOf(accessor: number, what: string, ...sizes: number[]): Float64Array {
    const { type, normalized, componentType } = this.described(accessor);
    if (!sizes.includes(ITEM_SIZES[type])) throw new RaylightError(`${what} cannot be of type ${type}`);
    return once(this.widened, accessor, () => {
      const numbers = new Float64Array(this.componentsOf(accessor));
      const one = normalized ? ONES[componentType] : undefined;
      if (one) for (let i = 0; i < numbers.length; i++) numbers[i] = Math.max(numbers[i] / one, -1);
      return numbers;
    });
  }

  /** The numbers of an attribute, if it is there. It must have `count` items. */
  attributeOf(attributes: Attributes, name: string, count: number, ...sizes: number[]): Float64Array | undefined {
    const accessor = attributes[name];
    if (accessor === undefined) return undefined;
    if (this.countOf(accessor) !== count) {
      throw new RaylightError(`${name} has ${this.countOf(accessor)} items, where ${count} are needed`);
    }
    return this.numbersOf(accessor, name, ...sizes);
  }

  /** An accessor's numbers in the type that the file gives them. They may be the file's own bytes. */
  componentsOf(accessor: number): Components {
    const described = this.described(accessor);
    const { count, type, componentType, sparse } = described;
    const size = ITEM_SIZES[type];
    const dense = this.fromDraco.get(accessor) ?? this.read(described, componentType, count, size);
    if (!sparse) return dense;

    const places = this.read(sparse.indices, sparse.indices.componentType, sparse.count, 1);
    const values = this.read(sparse.values, componentType, sparse.count, size);
    const components = dense.slice();
    places.forEach((place, i) => {
      if (!(place >= 0 && place < count)) {
        throw new RaylightError(`accessors[${accessor}].sparse replaces item ${place}, but there are ${count} items`);
      }
      for (let j = 0; j < size; j++) components[size * place + j] = values[size * i + j];
    });
    return components;
  }

  /** If Draco has packed a primitive, fills its accessors. */
  unpack({ extensions, attributes, indices }: GLTF.IMeshPrimitive): void {
    const packed = extensions?.KHR_draco_mesh_compression as { bufferView: number; attributes: Attributes } | undefined;
    if (!packed) return;
    if (!this.codecs.draco) throw new RaylightError("KHR_draco_mesh_compression is missing from extensionsUsed");
    const keep = (accessor: number, components: Components): void => {
      this.widened.delete(accessor);
      this.fromDraco.set(accessor, components);
      const [count, stated] = [this.countOf(accessor), this.described(accessor).count];
      // Draco may split a few vertices, so the count that the file gives is not exact.
      if (count > 2 * stated)
        throw new RaylightError(`accessors[${accessor}] unpacks to ${count} items, but says ${stated}`);
    };
    this.codecs.draco(this.bytesOf(packed.bufferView), (mesh) => {
      for (const [name, id] of Object.entries(packed.attributes)) {
        if (name in attributes)
          keep(attributes[name], mesh.attribute(id, this.described(attributes[name]).componentType));
      }
      if (indices !== undefined) keep(indices, mesh.corners());
    });
  }

  /** The bytes of a buffer view, unpacked if meshopt has packed them. */
  bytesOf(bufferView: number): Uint8Array {
    let bytes = this.views.get(bufferView);
    if (!bytes) {
      const view = (this.json.bufferViews ?? [])[bufferView];
      const packed = view.extensions?.EXT_meshopt_compression as GLTF.IBufferView | undefined;
      const { buffer, byteOffset = 0, byteLength } = packed ?? view;
      bytes = this.buffers[buffer].subarray(byteOffset, byteOffset + byteLength);
      if (bytes.length < byteLength)
        throw new RaylightError(`bufferViews[${bufferView}] is in a buffer that has no data`);
      if (!packed) return bytes;
      if (!this.codecs.meshopt) throw new RaylightError("EXT_meshopt_compression is missing from extensionsUsed");
      this.views.set(bufferView, (bytes = this.codecs.meshopt(bytes, packed)));
    }
    return bytes;
  }

  private described(accessor: number): GLTF.IAccessor {
    return (this.json.accessors ?? [])[accessor];
  }

  /** `count` items of `size` numbers each. Without a buffer view they are zeros. */
  private read(
    { bufferView, byteOffset = 0 }: Pick<GLTF.IAccessor, "bufferView" | "byteOffset">,
    componentType: number,
    count: number,
    size: number,
  ): Components {
    const ArrayType = ARRAY_TYPES[componentType];
    if (bufferView === undefined || count === 0) return new ArrayType(count * size);
    const bytes = this.bytesOf(bufferView).subarray(byteOffset);
    const itemBytes = size * ArrayType.BYTES_PER_ELEMENT;
    const stride = this.json.bufferViews?.[bufferView].byteStride ?? itemBytes;
    if (stride === itemBytes && bytes.byteOffset % ArrayType.BYTES_PER_ELEMENT === 0) {
      return new ArrayType(bytes.buffer, bytes.byteOffset, count * size);
    }
    const gathered = new Uint8Array(count * itemBytes);
    for (let from = 0, to = 0; to < gathered.length; from += stride) {
      for (let i = 0; i < itemBytes; i++) gathered[to++] = bytes[from + i];
    }
    return new ArrayType(gathered.buffer, 0, count * size);
  }
}

import { LimitError } from "../../core/errors.js";
import { isScalar, layoutOf, roundUp, sizeOf, type RecordName, type Scalar, type Values } from "./layout.js";

const PAGE = 65_536;
const MOST_PAGES = 65_536;
const CACHE_LINE = 128;

/** Fields to write; the rest keep their values. A record made only of reals may be given as an array. */
export type Fields<Name extends RecordName> = {
  readonly [Key in keyof Values<Name>]?: Values<Name>[Key] extends number
    ? number
    : Partial<Values<Name>[Key]> | Readonly<Float64Array>;
};

/** Consecutive records of one type. */
export interface Run {
  readonly record: RecordName;
  readonly address: number;
  readonly count: number;
}

/** A memory for the kernel. Only the pages that are touched take up room. */
export function createMemory(bytes: number): WebAssembly.Memory {
  const initial = Math.ceil(bytes / PAGE);
  try {
    return new WebAssembly.Memory({ initial, maximum: MOST_PAGES, shared: true });
  } catch {
    // Phones and 32-bit systems cannot set aside 4 GB of addresses.
    return new WebAssembly.Memory({ initial, maximum: Math.max(initial, MOST_PAGES / 8), shared: true });
  }
}

export function tooLarge(): LimitError {
  return new LimitError("world", "needs more memory than the engine can have, which is 4 GB at most");
}

/** The kernel's memory, handed out from the bottom up and never given back, and read and written as records. */
export class Arena {
  readonly memory = createMemory(32 * PAGE);
  /** All that has been allocated, so that a device can be given the same records. */
  readonly runs: Run[] = [];
  /** The first page holds the kernel's own tables, and makes 0 free to mean "none". */
  end = PAGE;
  private view = new DataView(this.memory.buffer);

  /** Sets aside zeroed room for `count` records, and returns the address of the first. */
  allocate(record: RecordName, count = 1): number {
    // A thread writes to its Workspace all the time, so nothing that others read may share a cache line with it.
    const address = roundUp(this.end, record === "Workspace" ? CACHE_LINE : 16);
    this.extendTo(address + sizeOf(record) * count);
    this.runs.push({ record, address, count });
    return address;
  }

  /** Counts all before `end` as taken: the kernel lays down the nodes of a hierarchy itself. */
  extendTo(end: number): void {
    const pages = this.memory.buffer.byteLength / PAGE;
    const needed = Math.ceil(end / PAGE) + 1;
    if (needed > pages) {
      try {
        this.memory.grow(Math.max(needed, Math.min(pages + 256, MOST_PAGES)) - pages);
      } catch {
        throw tooLarge();
      }
    }
    if (this.view.byteLength !== this.memory.buffer.byteLength) this.view = new DataView(this.memory.buffer);
    this.end = end;
  }

  /** Allocates one record and fills it. */
  add<Name extends RecordName>(record: Name, fields: Fields<Name>): number {
    const address = this.allocate(record);
    this.write(record, address, fields);
    return address;
  }

  /** Allocates records in a row and fills them. */
  addAll<Name extends RecordName>(record: Name, list: readonly Fields<Name>[]): number {
    const address = this.allocate(record, list.length);
    list.forEach((fields, i) => this.write(record, address + i * sizeOf(record), fields));
    return address;
  }

  /** Allocates records for the numbers of a typed array whose layout is already theirs. */
  addArray(record: RecordName, values: Float64Array | Float32Array | Uint32Array): number {
    const address = this.allocate(record, values.byteLength / sizeOf(record));
    this.bytes(address, values.byteLength).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    return address;
  }

  bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address, length);
  }

  write<Name extends RecordName>(record: Name, address: number, fields: Fields<Name>): void {
    this.store(record, address, fields);
  }

  /** A record's fields as an object. Fields that are arrays give their first element. */
  read<Name extends RecordName>(record: Name, address: number): Values<Name> {
    return this.load(record, address) as Values<Name>;
  }

  private store(type: Scalar | RecordName, address: number, value: unknown): void {
    if (type === "real") this.view.setFloat64(address, value as number, true);
    else if (type === "float") this.view.setFloat32(address, value as number, true);
    else if (isScalar(type)) this.view.setUint32(address, value as number, true);
    else if (value instanceof Float64Array) {
      for (let i = 0, count = sizeOf(type) / 8; i < count; i++) this.view.setFloat64(address + 8 * i, value[i], true);
    } else {
      for (const field of layoutOf(type).fields) {
        const inner = (value as Record<string, unknown>)[field.name];
        if (inner !== undefined) this.store(field.type, address + field.offset, inner);
      }
    }
  }

  private load(type: Scalar | RecordName, address: number): unknown {
    if (type === "real") return this.view.getFloat64(address, true);
    if (type === "float") return this.view.getFloat32(address, true);
    if (type === "int") return this.view.getInt32(address, true);
    if (type === "uint") return this.view.getUint32(address, true);
    return Object.fromEntries(
      layoutOf(type).fields.map((field) => [field.name, this.load(field.type, address + field.offset)]),
    );
  }
}

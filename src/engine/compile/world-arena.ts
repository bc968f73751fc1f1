import type { Steps } from "../../core/pause.js";
import { Arena, type NumberArray, type Run } from "../layout/arena.js";
import type { Extent } from "../layout/heap.js";
import type { RecordName } from "../layout/layout.js";
import { PAGE } from "../layout/memory.js";
import type { Block, Store } from "./store.js";

/** It costs less to copy a gap this small than to make two copies of what lies around it. */
const SMALL_GAP = 4096;

/** The arena of one world. Its large arrays, and what is derived from them, are blocks of a store, which outlive it. */
export class WorldArena extends Arena {
  private readonly blocks = new Set<Block>();
  /** The copies of arrays, by their addresses. */
  private readonly copies = new Map<number, Block<number>>();

  /** `lasting` are the arrays that a later world might have too. */
  constructor(
    private readonly home: Store,
    private readonly lasting: ReadonlySet<ArrayBufferView>,
  ) {
    super(home.heap);
  }

  override addArray(record: RecordName, values: NumberArray, narrowed = false): number {
    if (!this.lasting.has(values)) return super.addArray(record, values, narrowed);
    const block = this.use(this.home.copyOf(record, values, narrowed));
    this.copies.set(block.result, block);
    return block.result;
  }

  override derive<Result>(name: string, arrays: readonly number[], write: (arena: Arena) => Result): Result {
    const inputs = arrays.map((address) => this.copies.get(address));
    const areKept = inputs.every((input) => input !== undefined) && inputs.every((input) => this.home.isKept(input));
    return areKept ? this.use(this.home.derived(name, inputs, write)).result : write(this);
  }

  /** Does the long work. That of a block is shared: whichever world comes to it takes its next step. */
  *finish(): Steps {
    for (const { unfinished } of this.arenas) {
      for (const steps of unfinished) while (!steps.next().done) yield;
    }
  }

  /** All the records that the world can reach. */
  get allRuns(): Run[] {
    return this.arenas.flatMap(({ runs }) => runs);
  }

  /** All the memory that the world can reach, in order, beginning with the kernel's own tables. */
  get allExtents(): Extent[] {
    const joined = [{ start: 0, end: PAGE }];
    for (const { start, end } of this.arenas.flatMap(({ extents }) => extents).sort((a, b) => a.start - b.start)) {
      const last = joined[joined.length - 1];
      if (start - last.end < SMALL_GAP) last.end = end;
      else joined.push({ start, end });
    }
    return joined;
  }

  override free(): void {
    super.free();
    for (const block of this.blocks) this.home.letGo(block);
    this.blocks.clear();
  }

  private get arenas(): Arena[] {
    return [...Array.from(this.blocks, ({ arena }) => arena), this];
  }

  private use<Result>(block: Block<Result>): Block<Result> {
    if (!this.blocks.has(block)) block.users++;
    this.blocks.add(block);
    return block;
  }
}

import { roundUp, sizeOf } from "./layout.js";
import { cannotReserve, createMemory, MOST_PAGES, PAGE, tooLarge } from "./memory.js";

/** A thread writes to its Workspace all the time, so nothing that others read may share a cache line with it. */
const CACHE_LINE = 128;

/** The addresses from `start` up to `end`. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** One memory for the kernel, handed out in extents and taken back. Memory cannot shrink, so it is used again. */
export class Heap {
  readonly memory = createMemory(32 * PAGE);
  view = new DataView(this.memory.buffer);
  /** How many bytes are handed out, apart from Workspaces. */
  usedBytes = 0;
  /** Set once the memory has refused to grow. */
  isFull = false;
  /** The first page holds the kernel's own tables, and makes 0 free to mean "none". */
  private top = PAGE;
  /** From here up, all is still zero. */
  private untouched = PAGE;
  /** What is free below `top`, in order. No two touch. */
  private readonly gaps: Extent[] = [];
  private readonly idleWorkspaces: number[] = [];

  /** Zeroed room, unless the caller will fill it anyway. */
  take(bytes: number, contents: "zeroed" | "any" = "zeroed"): Extent {
    const size = roundUp(Math.max(bytes, 1), CACHE_LINE);
    const start = this.takeFromGap(size) ?? this.takeFromTop(size);
    const end = start + size;
    if (contents === "zeroed" && start < this.untouched) {
      new Int32Array(this.memory.buffer, start, (Math.min(end, this.untouched) - start) / 4).fill(0);
    }
    this.untouched = Math.max(this.untouched, end);
    this.usedBytes += size;
    return { start, end };
  }

  give({ start, end }: Extent): void {
    const { gaps } = this;
    this.usedBytes -= end - start;
    let at = gaps.findLastIndex((gap) => gap.start < start) + 1;
    if (gaps[at]?.start === end) [{ end }] = gaps.splice(at, 1);
    if (gaps[at - 1]?.end === start) [{ start }] = gaps.splice(--at, 1);
    if (end === this.top) this.top = start;
    else gaps.splice(at, 0, { start, end });
  }

  /** Gives back all of an extent from an address on, and returns the rest. */
  trim({ start, end }: Extent, from: number): Extent {
    const cut = Math.max(roundUp(from, CACHE_LINE), start + CACHE_LINE);
    if (cut < end) this.give({ start: cut, end });
    return { start, end: Math.min(cut, end) };
  }

  /** A Workspace that is the caller's alone until it is given back. */
  takeWorkspace(): number {
    const idle = this.idleWorkspaces.pop();
    if (idle !== undefined) return idle;
    const { start, end } = this.take(sizeOf("Workspace"));
    this.usedBytes -= end - start;
    return start;
  }

  giveWorkspace(address: number): void {
    this.idleWorkspaces.push(address);
  }

  private takeFromGap(size: number): number | undefined {
    const at = this.gaps.findIndex(({ start, end }) => end - start >= size);
    if (at < 0) return undefined;
    const { start, end } = this.gaps[at];
    if (start + size === end) this.gaps.splice(at, 1);
    else this.gaps[at] = { start: start + size, end };
    return start;
  }

  private takeFromTop(size: number): number {
    const pages = this.view.byteLength / PAGE;
    // A page follows the last record, so that a vector load may reach past it.
    const needed = Math.ceil((this.top + size) / PAGE) + 1;
    if (needed > pages) {
      try {
        this.memory.grow(Math.max(needed, Math.min(pages + 256, MOST_PAGES)) - pages);
      } catch (error) {
        this.isFull = true;
        throw needed > MOST_PAGES ? tooLarge() : cannotReserve(error);
      }
      this.view = new DataView(this.memory.buffer);
    }
    return (this.top += size) - size;
  }
}

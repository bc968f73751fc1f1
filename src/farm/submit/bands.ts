/** Some whole rows of one of a render's pictures. */
export interface Band {
  /** Its place among the render's pictures. */
  readonly picture: number;
  readonly top: number;
  readonly rows: number;
}

/** The pictures of a render, and how they may be cut. */
export interface Extent {
  readonly pictures: number;
  readonly height: number;
  readonly leastRows: number;
  readonly mostRows: number;
  /** For the first tasks, when nothing has been timed yet. */
  readonly firstRows: number;
}

/** Long beside a task's trip through Redis, and short beside the wait for a lost one. */
const USUAL_SECONDS = 3;
const LONGEST_SECONDS = 30;
const SHORTEST_SECONDS = 0.1;

/** A task should trace for this many times as long as it takes to set up. */
const TRACE_OVER_SETUP = 20;

/** Rows differ in cost, so each worker gets several tasks even of a short render. */
const LEAST_TASKS_FOR_WORKER = 8;

/** What remains is always cut this finely, so that tasks shrink towards the end and workers finish together. */
const LAST_TASKS_FOR_WORKER = 4;

export function nameOf({ picture, top, rows }: Band): string {
  return `${picture}-${top}-${rows}`;
}

/** The band of that name, if it is one of these pictures'. */
export function bandNamed(name: string, { pictures, height, mostRows }: Extent): Band | undefined {
  const [picture, top, rows] = name.split("-").map((part) => (/^\d+$/.test(part) ? Number(part) : NaN));
  const fits = picture < pictures && rows >= 1 && rows <= mostRows && top + rows <= height;
  return fits && nameOf({ picture, top, rows }) === name ? { picture, top, rows } : undefined;
}

/** Cuts a render into tasks, in order, and sizes each by how long the earlier ones took. */
export class Cutter {
  private picture = 0;
  private top = 0;
  private rowsLeft: number;
  /** What an earlier run has done or queued, by picture, from the top down. */
  private readonly taken = new Map<number, Band[]>();
  private timed?: { rows: number; traceSeconds: number; setupSeconds: number };

  constructor(private readonly extent: Extent) {
    this.rowsLeft = extent.pictures * extent.height;
  }

  /** Leaves a band out of what is cut, unless it overlaps another. All of these come before the first cut. */
  reserve(band: Band): boolean {
    const others = this.taken.get(band.picture) ?? [];
    if (others.some(({ top, rows }) => top < band.top + band.rows && band.top < top + rows)) return false;
    this.taken.set(
      band.picture,
      [...others, band].sort((a, b) => a.top - b.top),
    );
    this.rowsLeft -= band.rows;
    return true;
  }

  learn(rows: number, traceSeconds: number, setupSeconds: number): void {
    const old = this.timed ?? { rows, traceSeconds, setupSeconds };
    const blend = (before: number, now: number): number => 0.75 * before + 0.25 * now;
    this.timed = {
      rows: blend(old.rows, rows),
      traceSeconds: blend(old.traceSeconds, traceSeconds),
      setupSeconds: blend(old.setupSeconds, setupSeconds),
    };
  }

  /** The next task for a farm of so many workers, if any is left. */
  cut(workers: number): Band | undefined {
    const { height, mostRows } = this.extent;
    while (this.rowsLeft > 0) {
      const next = this.taken.get(this.picture)?.find(({ top }) => top >= this.top);
      const gap = (next?.top ?? height) - this.top;
      if (gap > 0) {
        // Equal parts, so that no sliver is left over.
        const parts = Math.max(Math.round(gap / this.rowsWanted(workers)), Math.ceil(gap / mostRows));
        const band = { picture: this.picture, top: this.top, rows: Math.ceil(gap / parts) };
        this.top += band.rows;
        this.rowsLeft -= band.rows;
        return band;
      }
      if (next) this.top += next.rows;
      else [this.picture, this.top] = [this.picture + 1, 0];
    }
    return undefined;
  }

  private rowsWanted(workers: number): number {
    const { pictures, height, leastRows, firstRows } = this.extent;
    let rows = firstRows;
    if (this.timed) {
      const { traceSeconds, setupSeconds } = this.timed;
      const rowsIn = (seconds: number): number => (seconds * (this.timed?.rows ?? 1)) / Math.max(traceSeconds, 1e-6);
      const usual = rowsIn(Math.min(Math.max(USUAL_SECONDS, TRACE_OVER_SETUP * setupSeconds), LONGEST_SECONDS));
      const last = Math.max(this.rowsLeft / (LAST_TASKS_FOR_WORKER * workers), rowsIn(SHORTEST_SECONDS + setupSeconds));
      rows = Math.min(usual, last);
    }
    return Math.max(Math.min(rows, (pictures * height) / (LEAST_TASKS_FOR_WORKER * workers)), leastRows);
  }
}

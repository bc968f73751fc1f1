import type { Call } from "../call-outs/answer.js";
import type { Source } from "../call-outs/sources.js";
import type { Query, RaycastHits } from "../cast.js";
import type { Block } from "../denoise/block.js";
import type { Iteration } from "../iteration.js";
import type { Tally } from "./tiles.js";

interface JobBase {
  readonly scene: number;
  /** The world's custom shapes and patterns, whose modules the worker has imported. */
  readonly sources: readonly Source[];
}

/** Take tiles from the counter until there are none, straight into the picture. */
export interface TilesTask {
  /** The bytes of a Frame record. */
  readonly frame: Uint8Array;
  readonly iteration: Iteration;
  readonly counter: Int32Array;
}

/** Tiles, or rays whose hits are to be sent back. */
export type StoreTask = TilesTask | { readonly query: Query };

/** Where a worker does a task in the memory that the calling thread has too. */
export interface SharedJob extends JobBase {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** The job's own, until it is answered. */
  readonly workspace: number;
}

/** Some of a world's bytes, and their address. */
export interface Piece {
  readonly start: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** Where memory cannot be shared: trace this run of pixels and send them back. */
export interface CopiedJob extends JobBase {
  readonly frame: Uint8Array;
  /** Which of the worker's copies to trace. */
  readonly slot: number;
  /** What to fill the slot with, unless an earlier job did. */
  readonly copy?: { readonly module: WebAssembly.Module; readonly pieces: readonly Piece[] };
  /** Its `wanted` is of these pixels alone. */
  readonly iteration: Omit<Iteration, "pixels">;
  readonly firstPixel: number;
  readonly pixelCount: number;
}

/** Send back this block's colours without their noise. */
export interface DenoiseJob {
  readonly module: WebAssembly.Module;
  readonly block: Block;
}

/** Import this module of the user's. */
export interface ImportJob {
  readonly url: string;
}

export type Job = (SharedJob & StoreTask) | CopiedJob | DenoiseJob | ImportJob;

/** What the user's code threw, and in which call if it was not while it was imported. */
export interface Failure {
  readonly message: string;
  readonly call?: Call;
}

/** A worker answers its jobs in order. */
export interface Reply extends Tally {
  readonly means?: Float32Array;
  /** Left out if the query failed. */
  readonly hits?: RaycastHits;
  readonly failure?: Failure;
}

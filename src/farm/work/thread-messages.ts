import type { RenderImageOptions } from "../../engine/render-image-options.js";
import type { Order, Task } from "../queue/order.js";
import type { Pieces } from "../queue/pieces.js";
import type { Report } from "../queue/result.js";

/** How this machine traces. */
export type Machine = Pick<RenderImageOptions, "backend" | "threads" | "device" | "precision">;

export interface Traced extends Omit<Report, "task" | "worker"> {
  readonly packed: Uint8Array;
}

export interface TraceMessage extends Pick<Task, "time" | "region">, Pick<Order, "options" | "needsLight"> {
  readonly kind: "trace";
  /** The hash of its recipe and files. */
  readonly scene: string;
  /** Sent if the thread does not have the scene. */
  readonly source?: Pick<Order, "recipe" | "files"> & { readonly pieces: Pieces };
}

export type ToThread = TraceMessage | { readonly kind: "abort" } | { readonly kind: "forget"; readonly scene: string };

/** The answer to a `TraceMessage`. */
export interface FromThread {
  readonly outcome: Traced | { readonly failure: string };
  /** Set if the thread now has the scene. */
  readonly sceneBytes?: number;
}

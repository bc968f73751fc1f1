import { createHash } from "node:crypto";

// Every key that the farm makes starts with the prefix, and expires unless it is renewed.

export const PREFIX = "raylight";

/** Sets of ids. Each member has a key of its own, the set's name and its id, which lapses when it falls silent. */
export const WORKERS = `${PREFIX}:workers`;
export const RENDERS = `${PREFIX}:renders`;

export interface RenderKeys {
  /** What is to be traced, as JSON. */
  readonly order: string;
  /** The pieces of the scene's files, by their hashes. */
  readonly pieces: string;
  /** The names of the tasks that are queued and not yet collected. A worker drops any other. */
  readonly wanted: string;
  /** A list of the results that are not yet collected. */
  readonly results: string;
}

export function keysOf(render: string): RenderKeys {
  const key = (part: string): string => `${PREFIX}:render:${render}:${part}`;
  return { order: key("order"), pieces: key("pieces"), wanted: key("wanted"), results: key("results") };
}

/** The keys of BullMQ's own for a queue, which it would keep for ever. */
export function queueKeys(queue: string): string[] {
  const parts = ["meta", "id", "events", "marker", "wait", "active", "delayed", "failed", "stalled"];
  return parts.map((part) => `${PREFIX}:${queue}:${part}`);
}

export function hashOf(contents: string | Uint8Array): string {
  return createHash("sha256").update(contents).digest("hex");
}

/** The messages between the checker and a learner's tracer. docs/protocol.md describes them for other languages. */
export const PROTOCOL_VERSION = 1;

/**
 * A value as JSON. Three one-key objects are special: `{ ref }` is something that the tracer keeps, `{ number }` is
 * infinite or NaN, and `{ function }` names one of the tracer's functions.
 */
export type Wire = null | boolean | number | string | readonly Wire[] | { readonly [field: string]: Wire };

/** Functions by name, with the names of their parameters if known. That of an optional one ends in "?". */
export type Functions = Readonly<Record<string, readonly string[] | null>>;

export type Request =
  | { readonly op: "hello"; readonly protocol: number }
  | { readonly op: "call"; readonly name: string; readonly args: readonly Wire[]; readonly self?: Wire }
  | { readonly op: "read"; readonly ref: number; readonly methods?: boolean }
  | { readonly op: "set"; readonly ref: number; readonly field: string; readonly value: Wire; readonly copy?: boolean }
  | { readonly op: "forget"; readonly refs: readonly number[] };

export interface Reply {
  readonly protocol?: number;
  readonly functions?: Functions;
  readonly value?: Wire;
  readonly methods?: Functions;
  /** The name of a function that is not written yet. */
  readonly missing?: string;
  readonly error?: string;
  readonly file?: string;
  readonly line?: number;
}

/** The way to one running tracer. */
export interface Connection {
  /** `patience` is the most seconds to wait, where waiting can be cut short. */
  request(request: Request, patience: number): Promise<Reply>;
  /** What the tracer has printed since this was last asked. */
  takeOutput(): Promise<string>;
  isOpen(): boolean;
  close(): void;
}

export function encodeNumber(value: number): Wire {
  return Number.isFinite(value) ? value : { number: String(value) };
}

/** The content of one of the special one-key objects. */
export function tagged(wire: Wire, tag: "ref" | "number" | "function"): Wire | undefined {
  return isRecord(wire) && Object.hasOwn(wire, tag) && Object.keys(wire).length === 1 ? wire[tag] : undefined;
}

export function isRecord(wire: Wire): wire is Readonly<Record<string, Wire>> {
  return typeof wire === "object" && wire !== null && !Array.isArray(wire);
}

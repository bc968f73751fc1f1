import { FunctionName, type Value } from "../../spec/driver.js";
import { formAt, formatSignature, type Role } from "../book/functions.js";
import { bare, nameIndex, OTHER_PROPERTY_NAMES } from "../book/names.js";
import { NotWrittenError, ProgramError, TracerError } from "../errors.js";
import { encodeNumber, isRecord, tagged, type Reply, type Request, type Wire } from "../protocol.js";
import { namesFor, type Found, type Session } from "./session.js";

/** One of the learner's values: a reference to it, or the value itself if they sent it as JSON. */
export class Thing {
  constructor(
    public wire: Wire,
    /** What the book expects here. */
    readonly role?: Role,
    /** The function that made it, where that tells its type. */
    readonly type?: string,
  ) {}

  get ref(): number | undefined {
    return tagged(this.wire, "ref") as number | undefined;
  }
}

export type Fields = Readonly<Record<string, Wire>>;

/** The learner's values in one scenario. What has been read is remembered until their code runs again. */
export class Remote {
  private readonly seen = new Set<number>();
  private readonly types = new Map<number, string>();
  private read = new Map<number, Promise<Wire>>();

  constructor(readonly session: Session) {}

  /** Calls a function, or with `self` a method. `asked` is its name in the book. */
  async call(asked: string, { name }: Found, args: readonly Value[], self?: Value): Promise<Wire> {
    this.read = new Map();
    const request = { op: "call", name, args: args.map(this.wireOf), self: self && this.wireOf(self) } as const;
    const reply = await this.send(request);
    if (reply.missing !== undefined) throw this.notWritten(String(reply.missing), asked);
    return reply.value ?? null;
  }

  /** The target with one field changed: itself or a copy. */
  async set(target: Thing, field: string, value: Value, copy: boolean): Promise<Wire> {
    this.read = new Map();
    const { ref, wire } = target;
    if (ref === undefined) return { ...(wire as Fields), [field]: this.wireOf(value) };
    return (await this.send({ op: "set", ref, field, value: this.wireOf(value), copy })).value ?? wire;
  }

  /** One level of a value: a list, or fields. */
  contents(wire: Wire): Promise<Wire> {
    const ref = tagged(wire, "ref");
    if (typeof ref !== "number") return Promise.resolve(wire);
    const known = this.read.get(ref) ?? this.send({ op: "read", ref }).then((reply) => reply.value ?? null);
    this.read.set(ref, known);
    return known;
  }

  async fields(wire: Wire): Promise<Fields> {
    const contents = await this.contents(wire);
    return isRecord(contents) ? contents : {};
  }

  async method(target: Value | undefined, names: readonly string[]): Promise<Found | undefined> {
    if (!(target instanceof Thing) || target.ref === undefined) return undefined;
    const methods = (await this.send({ op: "read", ref: target.ref, methods: true })).methods ?? {};
    const index = nameIndex(Object.keys(methods));
    const name = names
      .flatMap(namesFor)
      .map((each) => index.get(bare(each)))
      .find(Boolean);
    return name === undefined ? undefined : { name, parameters: methods[name] };
  }

  valueOf(wire: Wire, role?: Role, type?: string): Value {
    const number = numberOf(wire);
    if (number !== undefined || typeof wire !== "object" || wire === null) return number ?? wire;
    const ref = tagged(wire, "ref");
    if (typeof ref !== "number") return new Thing(wire, role, type);
    if (type) this.types.set(ref, type);
    return new Thing(wire, role, this.types.get(ref));
  }

  wireOf = (value: Value): Wire => {
    if (typeof value === "number") return encodeNumber(value);
    if (value instanceof Thing) return value.wire;
    if (Array.isArray(value)) return value.map(this.wireOf);
    if (!(value instanceof FunctionName)) return value as Wire;
    const found = this.session.find(value.name);
    if (!found) throw this.notWritten(value.name);
    return { function: found.name };
  };

  /** `names` are the candidates for what is missing, the likeliest first. */
  notWritten(...names: readonly string[]): NotWrittenError {
    const { chapter, spell } = this.session;
    const snake = (name: string): string =>
      name
        .replace(/\B[A-Z]/g, "_$&")
        .replace(/_$/, "")
        .toLowerCase();
    const form = names.map((name) => formAt(snake(name), chapter)).find(Boolean);
    if (!form)
      return new NotWrittenError({ signature: `${names.at(-1)}(…)`, summary: "The book has no such function." });
    const name = this.session.find(form.name)?.name ?? spell(form.name);
    return new NotWrittenError({ signature: formatSignature({ ...form, name }, spell), summary: form.summary });
  }

  /** Lets the tracer free what was made here, but for what `keeper` has also seen. */
  async forget(keeper?: Remote): Promise<void> {
    const refs = [...this.seen].filter((ref) => !keeper?.seen.has(ref));
    this.seen.clear();
    if (refs.length > 0 && this.session.isOpen()) await this.session.request({ op: "forget", refs });
  }

  private async send(request: Request): Promise<Reply> {
    const reply = await this.session.request(request);
    if (typeof reply.error === "string") throw new TracerError(reply.error.trimEnd(), reply.file, reply.line);
    if (reply.error) throw new ProgramError("sent an error that is not text", "protocol");
    this.note(reply.value ?? null);
    return reply;
  }

  private note(wire: Wire): void {
    if (typeof wire !== "object" || wire === null) return;
    const ref = tagged(wire, "ref");
    if (typeof ref === "number") this.seen.add(ref);
    else for (const inner of Object.values(wire)) this.note(inner);
  }
}

export function numberOf(wire: Wire | undefined): number | undefined {
  if (typeof wire === "number" || wire === undefined) return wire;
  const text = tagged(wire, "number");
  return text === undefined ? undefined : Number(text);
}

const indexes = new WeakMap<Fields, ReadonlyMap<string, string>>();

/** The learner's name for one of the book's properties, if these fields have it. */
export function fieldName(fields: Fields, property: string): string | undefined {
  if (Object.hasOwn(fields, property)) return property;
  const index = indexes.get(fields) ?? nameIndex(Object.keys(fields));
  indexes.set(fields, index);
  return [property, ...(OTHER_PROPERTY_NAMES.get(property) ?? [])].map((name) => index.get(bare(name))).find(Boolean);
}

export function field(fields: Fields, property: string): Wire | undefined {
  const name = fieldName(fields, property);
  return name === undefined ? undefined : fields[name];
}

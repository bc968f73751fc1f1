import { once } from "../../library/core/maps.js";
import { FunctionName, type Value } from "../../spec/driver.js";
import { formsOf, type Role } from "../syllabus/functions.js";
import { bare, nameIndex, OTHER_PROPERTY_NAMES } from "../syllabus/names.js";
import { findProperty } from "../syllabus/properties.js";
import { ProgramError, TracerError } from "../errors.js";
import { encodeNumber, isRecord, tagged, type Reply, type Request, type Wire } from "../protocol.js";
import { namesFor, type Found } from "./catalog.js";
import type { Session } from "./session.js";
import { notWritten } from "./wanted.js";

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

export interface Method extends Found {
  readonly isGetter: boolean;
}

export type Fields = Readonly<Record<string, Wire>>;

/** The learner's values in one scenario. What has been read is remembered until their code runs again. */
export class Remote {
  private readonly seen = new Set<number>();
  private readonly types = new Map<number, string>();
  private readonly classes = new Map<number, string | undefined>();
  private readonly methodsOf = new Map<number, Promise<readonly Method[]>>();
  private read = new Map<string, Promise<Reply>>();
  private lastAlias = 0;
  private ahead?: Promise<unknown>;
  private callsOut = 0;
  private lastPeeked: readonly number[] = [];
  /** Whether results are likely to be looked at. */
  peeks = false;

  constructor(readonly session: Session) {}

  /** Calls a function, or with `self` a method. `asked` is its name in the book. */
  async call(asked: string, { name }: Found, args: readonly Value[], self?: Value): Promise<Wire> {
    const invocation = { name, args: args.map(this.wireOf), self: self && this.wireOf(self) };
    // Calls that are made together, such as for all the pixels of a canvas, do not outdate each other's results.
    if (this.callsOut++ === 0) this.read = new Map();
    // Most steps end by comparing two new tuples or colours. To have them sent at once spares two requests.
    const peek = /^(tuple|color|operand)$/.test(formsOf(asked)[0]?.returns ?? "") ? this.lastPeeked : undefined;
    const reply = await this.send({ op: "call", ...invocation, peek: this.peeks ? peek : undefined }).finally(
      () => this.callsOut--,
    );
    for (const [ref, each] of Object.entries(reply.peeked ?? {})) {
      this.note(each.value ?? null);
      this.classes.set(Number(ref), each.type ?? undefined);
      this.read.set(`${ref} false`, Promise.resolve(each));
    }
    this.lastPeeked = reply.peeked ? [Number(tagged(reply.value ?? null, "ref"))] : [];
    if (reply.missing !== undefined) throw notWritten(this.session, [String(reply.missing), asked]);
    return reply.value ?? null;
  }

  /**
   * Makes a plain value without waiting for it, so that the request goes out with the next. Until the reply comes, the
   * value goes by a negative reference of our choosing.
   */
  callAhead({ name }: Found, args: readonly Value[], role?: Role): Thing {
    const thing = new Thing({ ref: --this.lastAlias }, role);
    const reply = this.send({ op: "call", name, args: args.map(this.wireOf), as: this.lastAlias });
    this.ahead = reply.then(({ value = null }) => (thing.wire = value));
    // The next request reports its error.
    this.ahead.catch(() => undefined);
    return thing;
  }

  /** The target with one field changed: itself or a copy. */
  async set(target: Thing, field: string, value: Value, copy: boolean): Promise<Wire> {
    this.read = new Map();
    const { ref, wire } = target;
    if (ref === undefined) return { ...(wire as Fields), [field]: this.wireOf(value) };
    return (await this.send({ op: "set", ref, field, value: this.wireOf(value), copy })).value ?? wire;
  }

  /** One level of a value: a list, or fields. */
  async contents(wire: Wire): Promise<Wire> {
    return (await this.look(wire)).value ?? null;
  }

  /** The name of a value's class, if the tracer tells it. */
  async classOf(wire: Wire): Promise<string | undefined> {
    const ref = tagged(wire, "ref");
    if (typeof ref !== "number") return undefined;
    if (!this.classes.has(ref)) this.classes.set(ref, (await this.look(wire)).type ?? undefined);
    return this.classes.get(ref);
  }

  /** A class that extends a list has fields beside its items. */
  async fields(wire: Wire): Promise<Fields> {
    const { value = null, type } = await this.look(wire);
    const contents = Array.isArray(value) && type ? ((await this.look(wire, true)).value ?? null) : value;
    return isRecord(contents) ? contents : {};
  }

  /** What a property may be called, if not as in the book: the adapter's name for it, or one that was learned. */
  otherName({ role, type }: Thing, property: string): string | undefined {
    const { catalog, learned } = this.session;
    const owners = [type, role, findProperty(property, role)?.owner === "area light" ? "area_light" : undefined];
    return catalog.propertyName(owners, property) ?? learned.get(`${type ?? role}.${property}`);
  }

  /** The field in which a value keeps one of the book's properties. */
  fieldName(thing: Thing, fields: Fields, property: string): string | undefined {
    const other = this.otherName(thing, property);
    return (other && fieldName(fields, other)) || fieldName(fields, property);
  }

  methods(target: Value | undefined): Promise<readonly Method[]> {
    const ref = target instanceof Thing ? target.ref : undefined;
    if (ref === undefined) return Promise.resolve([]);
    return once(this.methodsOf, ref, async () => {
      const { methods = {}, getters } = await this.send({ op: "read", ref, methods: true });
      return Object.entries(methods).map(([name, parameters]) => ({
        name,
        parameters: Array.isArray(parameters) ? parameters : null,
        isGetter: getters?.includes(name) ?? parameters?.length === 0,
      }));
    });
  }

  /** The first of these methods that a value has, under any of the names that it may have. */
  async method(target: Value | undefined, names: readonly string[]): Promise<Method | undefined> {
    const methods = await this.methods(target);
    const index = nameIndex(methods.map(({ name }) => name));
    const name = names
      .flatMap(namesFor)
      .map((each) => index.get(bare(each)))
      .find(Boolean);
    return methods.find((each) => each.name === name);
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
    if (value instanceof Map) return Object.fromEntries(Array.from(value, ([name, each]) => [name, this.wireOf(each)]));
    if (!(value instanceof FunctionName)) return value as Wire;
    const found = this.session.find(value.name);
    if (!found) throw notWritten(this.session, [value.name]);
    return { function: found.name };
  };

  /** Lets the tracer free what was made here, but for what `keeper` has also seen. */
  async forget(keeper?: Remote): Promise<void> {
    const refs = [...this.seen].filter((ref) => !keeper?.seen.has(ref));
    this.seen.clear();
    this.lastPeeked = [];
    if (refs.length > 0 && this.session.isOpen()) await this.session.request({ op: "forget", refs });
  }

  private look(wire: Wire, fields = false): Promise<Reply> {
    const ref = tagged(wire, "ref");
    if (typeof ref !== "number") return Promise.resolve({ value: wire });
    return once(this.read, `${ref} ${fields}`, () => this.send({ op: "read", ref, ...(fields && { fields }) }));
  }

  private async send(request: Request): Promise<Reply> {
    const { ahead } = this;
    this.ahead = undefined;
    const reply = await this.session.request(request);
    if (ahead) await ahead;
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
  const index = once(indexes, fields, () => nameIndex(Object.keys(fields)));
  return [property, ...(OTHER_PROPERTY_NAMES.get(property) ?? [])].map((name) => index.get(bare(name))).find(Boolean);
}

export function field(fields: Fields, property: string): Wire | undefined {
  const name = fieldName(fields, property);
  return name === undefined ? undefined : fields[name];
}

export function isSameWire(a: Wire, b: Wire): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** What the book takes a value for. */
export function roleOf(value: Value | undefined): string {
  return (value instanceof Thing ? value.role : undefined) ?? typeof value;
}

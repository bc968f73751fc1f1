import type { Snapshot, Value } from "../../spec/driver.js";
import { BONUS, formsOf, type Role } from "../book/functions.js";
import { OPERATOR_VARIANTS } from "../book/names.js";
import { findProperty, MAY_BE_UNSET } from "../book/properties.js";
import { NotWrittenError } from "../errors.js";
import { isRecord, type Wire } from "../protocol.js";
import { fit, type Maker } from "./fit.js";
import { recognize } from "./recognize.js";
import { field, fieldName, Remote, Thing } from "./remote.js";
import type { Session } from "./session.js";
import { makeMatrix, STAND_INS, type Helper } from "./stand-ins.js";

const SHAPE_MAKERS = /^(sphere|plane|cube|cylinder|cone|group|csg|(smooth_)?triangle|test_shape)$/;
const PATTERN_MAKERS = /_pattern$|^(texture|cube)_map$|^uv_(checkers|align_check|image)$/;
const SETTERS: Partial<Record<Role, string>> = { shape: "set_transform", pattern: "set_pattern_transform" };

/** A learner's tracer as the steps see it, for one scenario. */
export class LearnerDriver implements Helper, Maker {
  readonly remote: Remote;
  /** The last OBJ file that was parsed. */
  objText = "";

  constructor(
    readonly session: Session,
    readonly chapter = BONUS,
  ) {
    this.remote = new Remote(session);
  }

  async call(name: string, args: readonly Value[]): Promise<Value> {
    const invoke = await this.callable(name, args);
    if (!invoke) return (await this.standIn(name, args)) ?? null;
    if (name === "matrix") return makeMatrix(this, args[0] as number[][], invoke);
    if (name === "parse_obj_file") this.objText = String(args[0]);
    const type =
      name === "glass_sphere" ? "sphere" : [name].find((each) => SHAPE_MAKERS.test(each) || PATTERN_MAKERS.test(each));
    const result = this.remote.valueOf(await invoke(args), resultRole(name, args), type);
    if (name === "csg")
      await this.adopt([args[1], args[2]], [await this.get(result, "left"), await this.get(result, "right")]);
    return result;
  }

  async mutate(name: string, args: readonly Value[]): Promise<Value | undefined> {
    const invoke = await this.callable(name, args);
    if (!invoke) return this.standIn(name, args);
    const [target, ...rest] = args;
    const result = await invoke(args);
    if (!(target instanceof Thing) || !(await this.isNewVersion(result, target, rest))) return undefined;
    const replacement = this.remote.valueOf(result, target.role, target.type);
    if (name === "add_child")
      await this.adopt(rest, (await this.items((await this.get(replacement, "children")) ?? [])).slice(-1));
    return replacement;
  }

  async get(target: Value, property: string): Promise<Value | undefined> {
    if (!(target instanceof Thing)) return undefined;
    const { remote } = this;
    if (target.role === "tuple" || target.role === "color") {
      const data: Partial<Record<string, Value>> = await this.inspect(target);
      if (typeof data[property] === "number") return data[property];
    }
    const fields = await remote.fields(target.wire);
    // A cylinder's minimum may be called min, but a box's min is no minimum.
    const wire = target.role === "box" && /^m..imum$/.test(property) ? undefined : field(fields, property);
    if (property === "light" && !wire && field(fields, "lights")) {
      return (await this.items((await this.get(target, "lights")) ?? []))[0] ?? null;
    }
    if (wire === undefined) return MAY_BE_UNSET.includes(property) ? null : undefined;
    const value = remote.valueOf(wire, property === "lights" ? "lights" : findProperty(property, target.role)?.holds);
    // Some parsers keep the lines that they ignored, and not just their number.
    return property === "ignored_lines" && value instanceof Thing ? (await this.items(value)).length : value;
  }

  async set(target: Value, property: string, value: Value): Promise<Value | undefined> {
    // A transform that is set behind the learner's back would leave their cached inverse stale.
    const setter =
      property === "transform" && target instanceof Thing && target.role ? SETTERS[target.role] : undefined;
    return setter ? this.mutate(setter, [target, value]) : this.setField(target, property, value);
  }

  async setField(target: Value, property: string, value: Value): Promise<Value | undefined> {
    if (!(target instanceof Thing)) throw this.lacks(property);
    const fields = await this.remote.fields(target.wire);
    const name = fieldName(fields, property);
    const cachesInverse = property === "transform" && Object.keys(fields).some((each) => /inv/i.test(each));
    if (await this.remote.method(target, [`set_${property}`])) return this.mutate(`set_${property}`, [target, value]);
    if (cachesInverse && this.session.find("set_transform")) return this.mutate("set_transform", [target, value]);
    if (!name && property === "light" && field(fields, "lights")) return this.setField(target, "lights", [value]);
    if (!name && !MAY_BE_UNSET.includes(property)) throw this.lacks(property, target.role);
    const wire = await this.remote.set(target, name ?? this.session.spell(property), value, await this.isPure());
    return isSameWire(wire, target.wire) ? undefined : this.remote.valueOf(wire, target.role, target.type);
  }

  inspect(value: object): Promise<Snapshot> {
    return recognize(this.remote, value instanceof Thing ? value : new Thing(this.remote.wireOf(value), "matrix"));
  }

  same(a: object, b: object): boolean {
    return a instanceof Thing && b instanceof Thing && isSameWire(a.wire, b.wire);
  }

  async items(list: Value): Promise<readonly Value[]> {
    if (Array.isArray(list)) return list;
    const data = list instanceof Thing ? await this.inspect(list) : undefined;
    return data?.kind === "list" ? data.items : [];
  }

  async lightAt(position: Value): Promise<Value> {
    return this.call("point_light", [position, await this.call("color", [1, 1, 1])]);
  }

  /** The error for a property that the learner has yet to add. */
  lacks(name: string, owner?: Role): NotWrittenError {
    const property = findProperty(name, owner);
    const summary = property
      ? `A property of a ${property.owner}; it holds: ${property.holds}.`
      : "The book has no such property.";
    return new NotWrittenError({ signature: `${property?.owner ?? owner}.${this.session.spell(name)}`, summary });
  }

  /** The learner's function, or else a method of the first argument. */
  private async callable(
    name: string,
    args: readonly Value[],
  ): Promise<((args: readonly Value[]) => Promise<Wire>) | undefined> {
    const { session, remote } = this;
    const variants = OPERATOR_VARIANTS.get([name, ...args.map(roleOf)].join(" ")) ?? [];
    const names = [...variants, `${roleOf(args[0])}.${name}`, name];
    if (name === "multiply" && roleOf(args[0]) === "matrix")
      names.push("multiply_matrices", "matrix_multiply", "matmul");
    // A learner who has come this far may have let their divide take groups too.
    if (name === "subdivide" && session.find("partition_children")) names.push("divide");

    const found = session.find(...names);
    if (found) return async (given) => remote.call(name, found, await fit(this, name, found, given));
    const method = await remote.method(args[0], name === "subdivide" ? [name, "divide"] : names);
    if (!method || (method.parameters?.length === 0 && args.length > 1)) return undefined;
    const asFunction = { ...method, parameters: method.parameters && ["self", ...method.parameters] };
    return async (given) => remote.call(name, method, (await fit(this, name, asFunction, given)).slice(1), given[0]);
  }

  private standIn(name: string, args: readonly Value[]): Promise<Value | undefined> {
    const standIn = STAND_INS.get(name);
    if (!standIn) throw this.remote.notWritten(name);
    return standIn(this, ...args);
  }

  /** A mutator may return a changed copy, but also, by the way, whatever its last expression gave. */
  private async isNewVersion(result: Wire, target: Thing, others: readonly Value[]): Promise<boolean> {
    if (!(result instanceof Object) || [target, ...others].some((each) => isSameWire(result, this.remote.wireOf(each))))
      return false;
    const [before, after] = [await this.remote.contents(target.wire), await this.remote.contents(result)];
    if (Array.isArray(before)) return Array.isArray(after);
    return isRecord(before) && isRecord(after) && Object.keys(before).every((name) => name in after);
  }

  /** A container that copies its children, to give them a parent, leaves the steps' variables to mean the copies. */
  private async adopt(originals: readonly Value[], copies: readonly (Value | undefined)[]): Promise<void> {
    for (const [i, original] of originals.entries()) {
      const copy = copies[i];
      if (!(original instanceof Thing && copy instanceof Thing) || (await this.get(original, "parent"))) continue;
      if (await this.get(copy, "parent"))
        original.wire = (this.remote.valueOf(copy.wire, "shape", original.type) as Thing).wire;
    }
  }

  /** A tracer that never mutates may share one default material, which an assignment must then leave alone. */
  private async isPure(): Promise<boolean> {
    const { session } = this;
    if (session.isPure === undefined) {
      session.isPure = false;
      if (!["sphere", "set_transform", "identity_matrix"].every((name) => session.find(name))) return false;
      const args = [await this.call("sphere", []), await this.call("identity_matrix", [])];
      session.isPure = (await this.mutate("set_transform", args)) !== undefined;
    }
    return session.isPure;
  }
}

function isSameWire(a: Wire, b: Wire): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function roleOf(value: Value | undefined): string | undefined {
  return value instanceof Thing ? value.role : typeof value;
}

function resultRole(name: string, [first, second]: readonly Value[]): Role | undefined {
  const returns = formsOf(name)[0]?.returns;
  if (returns !== "operand" && name !== "transform") return name.startsWith("obj_") ? (returns ?? "tuple") : returns;
  const operand = roleOf(first) === "matrix" && second instanceof Thing ? second : first;
  return operand instanceof Thing ? operand.role : undefined;
}

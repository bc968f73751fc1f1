import { once } from "../../library/core/maps.js";
import { encodeNumber, tagged, type Connection, type Reply, type Wire } from "../protocol.js";
import { inside, type Type } from "./bindings.js";
import type { Code, Statement, Variable } from "./code.js";

/** A call did not give a value. */
export class Refusal extends Error {
  constructor(readonly reply: Reply) {
    super(reply.error ?? reply.missing);
  }
}

const NOT_WRITTEN = /\bnot written yet(?:: (\w+))?|^not (yet )?implemented/;

/**
 * Runs recorded code on a server of bindings, where each of the learner's values is a number. Variables hold promises,
 * so that calls go out as soon as their arguments are there, and many can be on their way at once.
 */
export class Machine {
  private readonly values = new WeakMap<Variable, Promise<Wire>>();
  private readonly results = new WeakMap<Code, Promise<Wire>>();

  constructor(private readonly server: Connection) {}

  hold(variable: Variable, value: Wire): void {
    this.values.set(variable, Promise.resolve(value));
  }

  async run(statements: readonly Statement[], patience: number): Promise<void> {
    const results = statements.flatMap((statement) => {
      if (statement.kind !== "declare" && statement.kind !== "assign") return [];
      const result = this.evaluate(statement.value, patience);
      this.values.set(statement.variable, result);
      return [result];
    });
    await Promise.all(results);
  }

  /** A call that is part of several pieces of code is made once. */
  evaluate(code: Code, patience: number): Promise<Wire> {
    if (code.kind === "literal") return Promise.resolve(plainOf(code.value));
    if (code.kind === "variable") return this.values.get(code.variable) as Promise<Wire>;
    return once(this.results, code, async () => {
      const args = await Promise.all(code.args.map((each) => this.evaluate(each, patience)));
      return this.combine(code, args, patience);
    });
  }

  private async combine(code: Code, args: readonly Wire[], patience: number): Promise<Wire> {
    if (code.kind === "item") {
      const item = (args[0] as readonly Wire[]).at(Number(args[1]));
      if (item === undefined) throw new Refusal({ error: `a list of yours has no item at [${args[1]}]` });
      return item;
    }
    if (code.kind !== "call") return code.kind === "list" ? args : args[0];
    const reply = await this.server.request({ op: "call", name: code.binding.name, args }, patience);
    if (reply.error === undefined) return numbersIn(reply.value ?? null, code.type);
    const unwritten = NOT_WRITTEN.exec(reply.error);
    throw new Refusal(unwritten ? { missing: unwritten[1] ?? code.binding.name } : reply);
  }
}

function plainOf(value: number | string | boolean): Wire {
  return typeof value === "number" ? (tagged(encodeNumber(value), "number") ?? value) : value;
}

/** A server writes a number as text, in its language's own way. */
function numbersIn(wire: Wire, type: Type): Wire {
  if (Array.isArray(wire)) return wire.map((item: Wire) => numbersIn(item, inside(type)));
  return type === "number" ? encodeNumber(Number(String(wire).replace(/inf(inity)?/i, "Infinity"))) : wire;
}

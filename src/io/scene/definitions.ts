import { LIMITS } from "../../library/core/limits.js";
import { append } from "../../library/core/maps.js";
import { readFields } from "./fields.js";
import { pastLimit, type Report } from "./report.js";
import { DEFINITION } from "./schema.js";
import { lastAtOrBefore } from "./source.js";
import { nearest, quote, squash } from "./spelling.js";
import { isWord, type Node } from "./tree.js";

/** One `define` item. */
interface Definition {
  readonly name: string;
  /** Where the next item starts. */
  readonly end: number;
  readonly value?: Node;
  readonly extend?: Node;
}

/** The names that a scene defines. They stand for nodes: what kind of thing each is shows only where it is used. */
export class Definitions {
  readonly all: Definition[] = [];
  readonly used = new Set<Definition>();
  private readonly byName = new Map<string, Definition[]>();
  private readonly bySquashedName = new Map<string, Definition[]>();
  private readonly values = new Map<Definition, Node | undefined>();
  private readonly unfinished = new Set<Definition>();
  private inherited = 0;

  constructor(private readonly report: Report) {}

  add(item: Node, end: number): void {
    const { define: name, extend, value } = readFields(this.report, item, "definition", DEFINITION);
    if (name === undefined) return;
    if (!value && !item.entries?.has("extend")) this.report.error(item, `the definition ${quote(name)} needs "value"`);
    const definition = { name, end, value, extend: extend ? item.entries?.get("extend")?.node : undefined };
    this.all.push(definition);
    append(this.byName, name, definition);
    append(this.bySquashedName, squash(name), definition);
  }

  /** The latest definition above the use, or else the first one below it. */
  find({ text, offset }: Node): Definition | undefined {
    const candidates = this.byName.get(text) ?? this.bySquashedName.get(squash(text));
    return candidates?.[lastAtOrBefore(offset, candidates.length, (i) => candidates[i].end)];
  }

  /** What a name stands for. `what` and `builtIn` serve the message if it stands for nothing. */
  resolve(use: Node, what: string, builtIn: readonly string[] = []): Node | undefined {
    const definition = this.find(use);
    if (definition) {
      this.used.add(definition);
      return this.valueOf(definition, use);
    }
    const meant = nearest(use.text, [...builtIn, ...[...this.byName.keys()].slice(0, 1000)]);
    const others = builtIn.length > 0 ? `, or use one of ${builtIn.join(", ")}` : "";
    const cure = meant ? `Did you mean ${quote(meant)}?` : `Define it with "- define:"${others}`;
    return this.report.error(use, `unknown ${what} ${quote(use.text)}. ${cure}`);
  }

  /** A definition's value, laid over the one that it extends. */
  valueOf(definition: Definition, use?: Node): Node | undefined {
    if (this.values.has(definition)) return this.values.get(definition);
    if (use && this.unfinished.has(definition)) return this.report.error(use, cycle(use));
    if (use && this.unfinished.size >= LIMITS.nesting) {
      this.report.fatal(use, `the chain of definitions here is ${pastLimit("nesting")}`);
    }
    this.unfinished.add(definition);
    const value = this.compose(definition);
    this.unfinished.delete(definition);
    this.values.set(definition, value);
    return value;
  }

  private compose({ name, value: given, extend }: Definition): Node | undefined {
    const value = given && isWord(given) ? this.resolve(given, "definition") : given;
    const base = extend && this.resolve(extend, "definition");
    if (!extend || !given) return value ?? base;
    if (!base || !value) return undefined;
    const size = base.size + value.size;
    if (base.items && value.items) return { ...value, items: [base, value], size };
    if (!base.entries || !value.entries) {
      return this.report.error(extend, `${quote(name)} cannot extend ${quote(extend.text)}: one is a list, one a map`);
    }
    this.inherited += base.entries.size;
    if (this.inherited > LIMITS.aliasedValues) {
      this.report.fatal(extend, `the number of values that "extend" repeats is ${pastLimit("aliasedValues")}`);
    }
    return { ...value, entries: new Map([...base.entries, ...value.entries]), size };
  }
}

export function cycle(use: Node): string {
  return `${quote(use.text)} is defined in terms of itself: a cycle, which would nest ${pastLimit("nesting")}`;
}

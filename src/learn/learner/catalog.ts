import { once } from "../../library/core/maps.js";
import { formsOf } from "../syllabus/functions.js";
import { bare, camelCase, NAMES_IN_PLACE, OTHER_FUNCTION_NAMES } from "../syllabus/names.js";
import type { Functions, Hello } from "../protocol.js";

/** One of the learner's functions or methods, as they spell it. */
export interface Found {
  readonly name: string;
  readonly parameters: readonly string[] | null;
}

/** A function, class or method that the tracer has listed. */
export interface Entry extends Found {
  /** The last part of the name. */
  readonly leaf: string;
  /** The class or module that holds it, unless the tracer exports it by itself. */
  readonly owner?: string;
  readonly isClass: boolean;
}

/** Something of the learner's that may be one of the book's functions. */
export interface Callee extends Found {
  /**
   * Why we think so, from the best reason to the worst: the learner exports it under the book's name; it has that name
   * in a class or a module; its name would do in its place; or it is worth a trial.
   */
  readonly trust: "exported" | "named" | "likely" | "guessed";
  readonly isClass?: boolean;
  /** For a method: the argument that it belongs to. */
  readonly receiver?: string;
  readonly isGetter?: boolean;
}

export function namesFor(name: string): readonly string[] {
  return [name, ...(OTHER_FUNCTION_NAMES.get(name) ?? [])];
}

/** Whether a learner's name is this one, in any style and with words that add nothing, as in `getRotationMatrixX`. */
export function isCalled(own: string, name: string): boolean {
  const [word, wanted] = [bare(own), bare(name)];
  if (word === wanted) return true;
  const verbless = word.replace(/^(get|compute|calculate|calc)/, "");
  if (verbless === wanted) {
    // A get_world or a get_camera is more likely part of a demonstration.
    return !/shape|world|camera|material|light|pattern|canvas/.test(formsOf(name)[0]?.returns ?? "");
  }
  const isTransform = /^(translation|scaling|rotation_.|shearing|view_transform)$/.test(name);
  return isTransform && verbless.replace("matrix", "").replace("transformation", "transform") === wanted;
}

/** Whether a class or module is named for this kind of value: `Matrix4`, `matrices` and `Vector` for a tuple all are. */
export function isNamedFor(owner: string | undefined, kind: string | undefined): boolean {
  const stems: Partial<Record<string, string>> = {
    tuple: "tuple|vec|point",
    color: "colo",
    matrix: "mat(?!erial|h)|transform",
    intersections: "intersect",
    computations: "comp|hit",
    parser: "pars|obj",
    box: "box|bound",
  };
  return owner !== undefined && kind !== undefined && new RegExp(stems[kind] ?? bare(kind)).test(bare(owner));
}

/** What a tracer said of itself, to be searched by the book's names. */
export class Catalog {
  readonly functions: readonly Entry[];
  readonly methods: readonly Entry[];
  private readonly found = new Map<string, Entry | undefined>();
  private readonly byName = new Map<string, Entry[]>();
  private readonly isCamelCase: boolean;

  constructor(readonly hello: Hello) {
    const entries = (listed: Functions = {}): Entry[] =>
      Object.entries(listed).map(([name, parameters]) => {
        const [leaf, owner] = name.split(".").reverse();
        const isClass = hello.classes?.includes(name) ?? false;
        return { name, leaf, owner, isClass, parameters: Array.isArray(parameters) ? parameters : null };
      });
    // Of two spellings, a plain name beats one in a class, and a function's beats a class's.
    const rank = ({ leaf, owner }: Entry): number => (owner ? 2 : 0) + (/^[a-z]/.test(leaf) ? 0 : 1);
    this.functions = entries(hello.functions).sort((a, b) => rank(a) - rank(b));
    this.methods = entries(hello.methods);
    const count = (style: RegExp): number =>
      [...this.functions, ...this.methods].filter(({ leaf }) => style.test(leaf)).length;
    this.isCamelCase = count(/^[a-z].*[A-Z]/) > count(/^[a-z].*_[a-z]/);
  }

  /** The functions and classes of this name in any style, the very spelling first. */
  named(name: string): Entry[] {
    const rank = (each: Entry): number => (each.name === name ? 0 : bare(each.leaf) === bare(name) ? 1 : 2);
    return once(this.byName, name, () =>
      this.functions.filter(({ leaf }) => isCalled(leaf, name)).sort((a, b) => rank(a) - rank(b)),
    );
  }

  /** Those that stand for one of the book's functions, in order of their names. */
  allFor(name: string): Entry[] {
    const isConstant = formsOf(name).length > 0 && !formsOf(name)[0].parameters;
    return namesFor(name)
      .flatMap((each) => [each, ...["create", "make", "new"].map((prefix) => `${prefix}_${each}`)])
      .flatMap((each) => this.named(each))
      .filter(({ leaf, isClass }) => isConstant || isClass || leaf !== leaf.toUpperCase() || name === "csg");
  }

  find(name: string): Entry | undefined {
    return once(this.found, name, () => {
      const all = this.allFor(name);
      // Beside make_color, a class Color may well take other arguments.
      return all.find(({ name }) => /^[a-z]\w*$/.test(name)) ?? all.at(0);
    });
  }

  /** Whether one of the book's functions seems to be written, in whatever form. */
  has(name: string): boolean {
    const among = (names: readonly string[], { leaf }: Entry): boolean => names.some((each) => isCalled(leaf, each));
    const first = formsOf(name)[0]?.parameters?.[0];
    const isMethod = (method: Entry): boolean =>
      among(namesFor(name), method) ||
      (among(NAMES_IN_PLACE.get(name) ?? [], method) && isNamedFor(method.owner, first));
    return this.find(name) !== undefined || this.methods.some(isMethod);
  }

  /** The adapter's name for a property: `properties` may say "camera.hsize", or only "hsize". */
  propertyName(owners: readonly (string | undefined)[], property: string): string | undefined {
    const renamed = Object.entries(this.hello.properties ?? {});
    if (renamed.length === 0) return undefined;
    const keys = [...owners.flatMap((owner) => (owner ? [`${owner}.${property}`] : [])), property];
    return keys.map((key) => renamed.find(([from]) => bare(from) === bare(key))?.[1]).find(Boolean);
  }

  /** Whether the learner has chosen degrees, and says so. */
  usesDegrees(): boolean {
    return /deg/i.test(String(this.find("rotation_x")?.parameters));
  }

  spell(name: string): string {
    return this.isCamelCase ? camelCase(name) : name;
  }
}

// A scene's text, kept so that it can be read again as a tracer with a mistake would have built it.
import { safeParse } from "valibot";
import { textOf, type Resolver } from "../../io/files/resolver.js";
import { parseScene, type Scene } from "../../io/index.js";
import { readings } from "../../io/scene/source.js";
import { angle } from "../../io/scene/values.js";
import { Composer, Parser } from "../../io/vendor/yaml.js";
import { memoized } from "../../library/core/maps.js";
import type { Rewrite, Step } from "../mistakes/variant.js";

export interface SceneSource {
  readonly text: string;
  readonly file: string;
  readonly resolve: Resolver;
}

export const STEP_NAME = /^(translat(e|ion)|scal(e|ing)|rotat(e|ion)[-_]?[xyz]|shear(ing)?)$/i;

export function readScene({ text, file, resolve }: SceneSource): Promise<Scene> {
  return parseScene(text, { file, resolve });
}

/** The scene's list of items, as plain data. */
export const itemsIn = memoized(({ text }: SceneSource): unknown => plainData(text), new WeakMap());

/** The source with the changes made, or the same object if they leave it as it is. */
export async function rewritten(source: SceneSource, { items, steps, model }: Rewrite): Promise<SceneSource> {
  if (items) return { ...source, text: asText(items(itemsIn(source))) };
  if (steps) {
    const changed = (change: typeof steps): string => asText(withSteps(itemsIn(source), change));
    const text = changed(steps);
    return text === changed((same) => same) ? source : { ...source, text };
  }
  if (!model || !/\.obj\b/i.test(source.text)) return source;
  return {
    ...source,
    async resolve(path) {
      const contents = await source.resolve(path);
      return contents !== undefined && /\.obj$/i.test(path) ? model(await textOf(contents, path)) : contents;
    },
  };
}

function plainData(text: string): unknown {
  for (const reading of readings(text)) {
    const [document] = new Composer({ merge: true, uniqueKeys: false }).compose(new Parser().parse(reading.text));
    if (document?.errors.length === 0) return document.toJS({ maxAliasCount: -1 });
  }
  return [];
}

/** JSON is YAML too, but has no word for infinity. */
function asText(items: unknown): string {
  const text = JSON.stringify(items, (_, value) =>
    value === Infinity ? ".inf" : value === -Infinity ? "-.inf" : value,
  );
  return text.replace(/"(-?\.inf)"/g, "$1");
}

function withSteps(value: unknown, change: (steps: Step[]) => Step[]): unknown {
  if (Array.isArray(value)) return value.map((item) => withSteps(item, change));
  if (typeof value !== "object" || value === null) return value;
  const { extend, ...entries } = value as Record<string, unknown>;
  const result: Record<string, unknown> = { extend };
  for (const [key, item] of Object.entries(entries)) {
    const steps = /^(transform|value)$/i.test(key) && Array.isArray(item) ? stepsIn(item) : undefined;
    // To extend a transform is to go on from its steps.
    if (steps && typeof extend === "string") [result.extend, result[key]] = [undefined, change([extend, ...steps])];
    else result[key] = steps ? change(steps) : withSteps(item, change);
  }
  return result;
}

/** The steps of a transform as one list, with angles in radians; nothing if it is not a transform. */
function stepsIn(value: unknown): Step[] | undefined {
  if (typeof value === "string") return [value];
  if (!Array.isArray(value)) return undefined;
  const [head, ...operands] = value as unknown[];
  if (typeof head === "string" && STEP_NAME.test(head)) {
    const radians = safeParse(angle, operands[0]);
    return [operands.length === 1 && radians.success ? [head, radians.output] : [head, ...operands]];
  }
  const lists = value.map(stepsIn);
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

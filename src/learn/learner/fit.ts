import type { Value } from "../../spec/driver.js";
import { formatSignature, formsOf, type Signature } from "../book/functions.js";
import { NotWrittenError } from "../errors.js";
import type { Wire } from "../protocol.js";
import { isConstructor } from "./callees.js";
import { earlyValue, fillerFor } from "./fillers.js";
import { formsFor, type Form } from "./forms.js";
import type { Callee, Given, Helper, Way } from "./helper.js";
import { allSlots, GROWING, grownSlots, slotsByName } from "./slots.js";
import { adapterLine } from "./wanted.js";

/** One of the learner's parameters, or one key of an object of options, and the slot that it takes. */
interface Place {
  readonly name: string;
  readonly isOptional: boolean;
  /** Which argument it is, or is in. */
  readonly at: number;
  readonly isKey: boolean;
  readonly slot?: string;
}

/** The form of a function that a step has in mind. */
export function formOfStep(name: string, args: readonly Value[]): Signature {
  const forms = formsOf(name);
  const unknown = {
    chapter: 1,
    name,
    parameters: name === "solid_pattern" ? ["color"] : args.map((_, i) => `value${i + 1}`),
    summary: "",
    optional: false,
  };
  const form = forms.find((each) => each.parameters?.length === args.length) ??
    forms[0] ?? { ...unknown, returns: "nothing" };
  if (name !== "lighting" || args.length < 6 || typeof args.at(-1) !== "number") return form;
  const bonus = forms[forms.length - 1];
  return { ...bonus, parameters: bonus.parameters?.filter((slot) => args.length === 7 || slot !== "object") };
}

export function givenOf({ parameters = [] }: Signature, args: readonly Value[]): Given {
  if (parameters[0]?.startsWith("...")) return new Map([["...", args]]);
  return new Map(args.map((value, i) => [parameters[i] ?? `value${i + 1}`, value]));
}

/** The ways in which a step's arguments may be handed to something of the learner's, the likeliest first. */
export function waysOf(driver: Helper, name: string, callee: Callee, given: Given): Way[] {
  if (given.has("...")) return listWays(name, callee);
  const list =
    given.has("b") && name.endsWith("_pattern") && /\b(colou?rs|patterns)\b/.exec(String(callee.parameters))?.[0];
  if (list) {
    const listed = (values: Given): Given => new Map([[list, [...values.values()]]]);
    const ways = waysOf(driver, name, callee, listed(given));
    return ways.map((way) => ({ ...way, run: (helper, values) => way.run(helper, listed(values)) }));
  }
  const isGrowing = GROWING.includes(name);
  const written = placesOf(callee.parameters ?? [], takesOptions(driver, name, callee, given));
  const own = callee.parameters && [...(callee.receiver ? ["self"] : []), ...written.map((each) => each.name)];
  const ordered = (isGrowing ? grownSlots(driver.session, name, own) : [...given.keys()]).filter(
    (slot) => slot !== callee.receiver,
  );
  const slots = isGrowing ? allSlots(name).filter((slot) => slot !== callee.receiver) : ordered;
  const inOrder = ordered.map((slot, at): Place => ({ name: slot, isOptional: false, at, isKey: false, slot }));

  const named = slotsByName(
    name,
    written.map((each) => each.name),
    slots,
  );
  const spare = ordered.filter((slot) => !named.includes(slot));
  const places = written.map((place, i) => ({
    ...place,
    slot: named[i] ?? (place.isKey && fillerFor(place.name) ? undefined : spare.shift()),
  }));
  const takesAll = !callee.parameters || [...given.keys()].every((slot) => isTaken(slot, places, callee, isGrowing));
  const unexplained = places.filter(
    (each) => !each.slot && !each.isOptional && !fillerFor(each.name) && !(each.isKey && takesAll),
  );
  const isPlain = callee.trust === "exported" || (callee.trust === "named" && (takesAll || !isConstructor(name)));

  const way = (chosen: readonly Place[], form: Form, fills: boolean, isSure: boolean): Way => ({
    callee,
    isSure: isSure && !form.needsTrial,
    needsTrial: callee.trust === "guessed" || form.needsTrial,
    unexplained: unexplained.map((each) => each.name),
    run: async (helper, values) =>
      invoke(helper, name, callee, values, await argumentsOf(helper, name, callee, chosen, values, form, fills)),
  });
  const forms = formsFor(driver.session.catalog, name, callee);
  if (!callee.parameters) return forms.map((form) => way(inOrder, form, false, isPlain));

  // JavaScript lets a function ignore arguments, or read them without naming them.
  const all = [
    ...places,
    ...(isGrowing || written.some(({ isKey }) => isKey)
      ? []
      : inOrder.filter(({ slot }) => spare.includes(slot ?? ""))),
  ];
  const hasGaps = places.some((each) => !each.slot && !each.isOptional && fillerFor(each.name));
  const fillings = !hasGaps ? [false] : isConstructor(name) ? [true, false] : [false, true];
  const isSure =
    isPlain &&
    unexplained.length === 0 &&
    (takesAll || callee.trust === "exported" || written.length === 0 || isGrowing);
  const positional =
    takesAll || isPlain
      ? forms.flatMap((form) => fillings.map((fills) => way(all.map(renumbered(places.length)), form, fills, isSure)))
      : [];
  const isOptions = written.length === 1 && !written[0].isKey && ordered.length > 1;
  const keys = [...new Set(slots.flatMap((slot) => [slot, driver.session.spell(slot)]))];
  const options = keys.map((key): Place => ({
    name: key,
    isOptional: true,
    at: 0,
    isKey: true,
    slot: slotsByName(name, [key], slots)[0],
  }));
  // Some call a camera's hsize its height.
  const turned = places.map((place) => ({
    ...place,
    slot: { hsize: "vsize", vsize: "hsize" }[place.slot ?? ""] ?? place.slot,
  }));
  if (name === "camera" && callee.trust !== "exported" && written.some((each) => each.name === "height")) {
    positional.push({ ...way(turned, forms[0], true, false), needsTrial: true });
  }
  return [...(isOptions ? [{ ...way(options, forms[0], false, false), unexplained: [] }] : []), ...positional];
}

const renumbered =
  (count: number) =>
  (place: Place, i: number): Place =>
    i < count ? place : { ...place, at: i };

function isTaken(slot: string, places: readonly Place[], { receiver }: Callee, isGrowing: boolean): boolean {
  const isLater = isGrowing && /^(object|in_shadow|intensity|light_position|xs|remaining)$/.test(slot);
  return (
    isLater ||
    (isGrowing && slot === "hit" && receiver === "shape") ||
    slot === receiver ||
    places.some((each) => each.slot === slot)
  );
}

/** `{ x, y }` may be an object of options, or a point that is taken apart. If the parameters are too few, it is options. */
function takesOptions({ session }: Helper, name: string, { parameters, receiver }: Callee, given: Given): boolean {
  const needed = GROWING.includes(name) ? (formsOf(name)[0].parameters?.length ?? 0) : given.size;
  const isNamed =
    isConstructor(name) &&
    [...given.keys()].some((slot) => new RegExp(`[{,]${slot}\\b`).test(String(parameters?.length === 1 && parameters)));
  return (
    session.catalog.hello.language === "python" ||
    needed === 0 ||
    isNamed ||
    (parameters?.length ?? 0) + Number(Boolean(receiver)) < needed
  );
}

function placesOf(parameters: readonly string[], hasOptions: boolean): Place[] {
  return parameters.flatMap((whole, at) => {
    const keys = hasOptions ? /^\{(.*)\}/.exec(whole)?.[1].split(",").filter(Boolean) : undefined;
    const text = whole.replace(/\{.*\}/, "_");
    return (keys ?? [text]).map((each) => ({
      name: each.replace("?", ""),
      isOptional: each.endsWith("?"),
      at,
      isKey: keys !== undefined,
    }));
  });
}

/** `intersections(a, b)` may want its arguments one by one, or as a list. */
function listWays(name: string, callee: Callee): Way[] {
  const way = (spreads: boolean, isSure: boolean): Way => ({
    callee,
    isSure: isSure && (callee.trust === "exported" || callee.trust === "named"),
    needsTrial: false,
    unexplained: [],
    run(driver, given) {
      const items = given.get("...") as readonly Value[];
      return invoke(driver, name, callee, given, spreads ? items : [items]);
    },
  });
  const isExported = callee.trust === "exported";
  return callee.parameters?.length === 1
    ? [way(false, isExported), way(true, false)]
    : [way(true, isExported), way(false, false)];
}

async function argumentsOf(
  driver: Helper,
  name: string,
  callee: Callee,
  places: readonly Place[],
  given: Given,
  form: Form,
  fills: boolean,
): Promise<Value[]> {
  const isGrowing = GROWING.includes(name);
  if (isGrowing) refuseIfLost(driver, name, [callee.receiver, ...places.map(({ slot }) => slot)], given);
  const isNeeded = ({ slot, isOptional, name: own }: Place): boolean =>
    slot === undefined
      ? fills && !isOptional && fillerFor(own) !== undefined
      : given.has(slot) || (isGrowing && (!isOptional || ["object", "in_shadow", "intensity", "light"].includes(slot)));
  const valueOf = async ({ slot, name: own }: Place): Promise<Value> => {
    if (slot === undefined) return (await fillerFor(own)?.(driver)) ?? null;
    if (given.has(slot)) return form.convert(driver, slot, given.get(slot) ?? null);
    return isGrowing ? earlyValue(driver, slot, given) : null;
  };
  const args: Value[] = [];
  const last = places.findLast(
    (place) => isNeeded(place) || (place.isKey && !callee.parameters?.[place.at]?.endsWith("?")),
  );
  // Python's keywords may follow any number of positional arguments.
  const isPython = driver.session.catalog.hello.language === "python";
  const end = isPython ? (places.findLast((place) => !place.isKey && isNeeded(place))?.at ?? -1) : Infinity;
  for (const place of places.filter(({ at, isKey }) => at <= (last?.at ?? -1) && (isKey || at <= end))) {
    if (!place.isKey) args[place.at] = await valueOf(place);
    else {
      const options = (args[Math.min(place.at, end + 1)] ??= new Map()) as Map<string, Value>;
      if (isNeeded(place)) options.set(place.name, await valueOf(place));
    }
  }
  return Array.from(args, (each) => each ?? null);
}

/** Signatures grow through the book. A scenario that needs a parameter which the learner lacks must wait for it. */
function refuseIfLost(
  { session, chapter }: Helper,
  name: string,
  slots: readonly (string | undefined)[],
  given: Given,
): void {
  const form = formOfStep(name, [...given.values()]);
  const lacks = (slot: string): boolean => given.has(slot) && !slots.includes(slot);
  const shadowIsLost = ["in_shadow", "intensity"].every((slot) => !slots.includes(slot));
  const isLost =
    (shadowIsLost && given.get("in_shadow") === true) ||
    (lacks("intensity") && (shadowIsLost || ![0, 1].includes(Number(given.get("intensity"))))) ||
    (lacks("light_position") && !slots.includes("light")) ||
    (chapter >= form.chapter && (lacks("xs") || lacks("hit") || lacks("remaining")));
  if (!isLost) return;
  const [signature, adapter] = [formatSignature(form, session.spell), adapterLine(session, form, "…")];
  throw new NotWrittenError({ signature, summary: `It gains a parameter. ${form.summary}`, adapter });
}

async function invoke(
  { remote }: Helper,
  name: string,
  callee: Callee,
  given: Given,
  args: readonly Value[],
): Promise<Wire> {
  const { receiver, maker } = callee;
  const self = maker
    ? remote.valueOf(await remote.call(name, { name: maker, parameters: [] }, []))
    : receiver && given.get(receiver);
  // Python's `canvas[x, y]` takes both in one argument.
  const packed = /^__[gs]etitem__$/.test(callee.name)
    ? [[given.get("x") ?? 0, given.get("y") ?? 0], ...(given.has("color") ? [given.get("color") ?? null] : [])]
    : args;
  const result = await remote.call(name, callee, packed, self);
  // A method that prepares or parses may leave its work in its own object.
  return result === null && /^(prepare_computations|parse_obj_file)$/.test(name) && self ? remote.wireOf(self) : result;
}

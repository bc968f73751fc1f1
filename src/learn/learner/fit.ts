import type { Value } from "../../spec/driver.js";
import { BONUS, formAt, formatSignature, formsOf, type Signature } from "../book/functions.js";
import { NotWrittenError } from "../errors.js";
import type { Found, Session } from "./session.js";

/** What fitting needs from the driver. */
export interface Maker {
  readonly session: Session;
  /** The chapter of the scenario in hand. An argument from a later chapter than this may be left out. */
  readonly chapter: number;
  call(name: string, args: readonly Value[]): Promise<Value>;
  get(target: Value, property: string): Promise<Value | undefined>;
  /** A light like the world's own, at another position. */
  lightAt(position: Value): Promise<Value>;
}

const GROWING = [
  ...["lighting", "is_shadowed", "prepare_computations", "normal_at", "local_normal_at"],
  ...["shade_hit", "color_at", "reflected_color", "refracted_color"],
];
const BOUNCES = 5;

/**
 * Signatures grow through the book, but each scenario stands as first printed. This turns the arguments that a step
 * gives into those that the learner's function takes today.
 */
export async function fit(maker: Maker, name: string, found: Found, args: readonly Value[]): Promise<readonly Value[]> {
  if (!GROWING.includes(name)) return args;
  const form = formOfStep(name, args);
  const given = new Map(args.map((value, i) => [form.parameters?.[i] ?? `extra ${i}`, value]));
  const slots = slotsOf(maker.session, name, found);

  const lacks = (slot: string): boolean => given.has(slot) && !slots.includes(slot);
  const shadowIsLost = ["in_shadow", "intensity"].every((slot) => !slots.includes(slot));
  const isLost =
    (shadowIsLost && given.get("in_shadow") === true) ||
    (lacks("intensity") && (shadowIsLost || ![0, 1].includes(Number(given.get("intensity"))))) ||
    (lacks("light_position") && !slots.includes("light")) ||
    (maker.chapter >= form.chapter && (lacks("xs") || lacks("hit") || lacks("remaining")));
  if (isLost) {
    const summary = `It gains a parameter. ${form.summary}`;
    throw new NotWrittenError({ signature: formatSignature(form, maker.session.spell), summary });
  }

  const isNeeded = (slot: string, i: number): boolean =>
    given.has(slot) ||
    ["object", "in_shadow", "intensity", "light"].includes(slot) ||
    !found.parameters?.[i]?.endsWith("?");
  const fitted: Value[] = [];
  for (const slot of slots.slice(0, slots.findLastIndex(isNeeded) + 1)) {
    fitted.push(given.has(slot) ? (given.get(slot) ?? null) : await standIn(maker, slot, given));
  }
  return fitted;
}

function formOfStep(name: string, args: readonly Value[]): Signature {
  const forms = formsOf(name);
  const form = forms.find((each) => each.parameters?.length === args.length) ?? forms[0];
  if (name !== "lighting" || args.length < 6 || typeof args.at(-1) !== "number") return form;
  const bonus = forms[forms.length - 1];
  return { ...bonus, parameters: bonus.parameters?.filter((slot) => args.length === 7 || slot !== "object") };
}

/** The book's name for each of the learner's parameters: by their own names and number, or else by their chapter. */
function slotsOf(session: Session, name: string, { parameters }: Found): readonly string[] {
  const hasAreaLights = session.find("intensity_at") !== undefined;
  if (!parameters) return formAt(name, hasAreaLights ? BONUS : session.chapter)?.parameters ?? [];
  if (name === "lighting") return lightingSlots(parameters, hasAreaLights);
  if (name === "is_shadowed" && parameters.length > 2) {
    const at = /light|lamp/i.test(parameters[2]) ? 2 : 1;
    return ["world", "point"].toSpliced(at, 0, /^(light|lamp)\??$/i.test(parameters[at]) ? "light" : "light_position");
  }
  const longest = formAt(name, BONUS - 1)?.parameters ?? [];
  return longest.slice(0, Math.max(parameters.length, 2));
}

function lightingSlots(parameters: readonly string[], hasAreaLights: boolean): readonly string[] {
  // At the end of the list, a lone s is more likely the shadow than the shape.
  const isObject = (name: string, i: number): boolean =>
    (i > 0 && /^_?(obj|object|shape|surface)_?\??$/i.test(name)) || (i === 1 && /^[os]$/.test(name));
  const named = parameters.findIndex(isObject);
  const objectAt = named < 0 && parameters.length >= 7 ? 1 : named;
  const last = parameters.filter((_, i) => i !== objectAt)[5] ?? "";
  const isShare = /intens|visib|lit\b/i.test(last) || (hasAreaLights && !/shadow/i.test(last));
  const slots = [
    "material",
    "light",
    "point",
    "eyev",
    "normalv",
    ...(last ? [isShare ? "intensity" : "in_shadow"] : []),
  ];
  return objectAt < 0 ? slots : slots.toSpliced(objectAt, 0, "object");
}

/** A value for a parameter that the scenario is too early to know of. */
async function standIn(maker: Maker, slot: string, given: ReadonlyMap<string, Value>): Promise<Value> {
  const argument = (name: string): Value => given.get(name) ?? null;
  switch (slot) {
    case "object":
      return maker.call("sphere", []);
    case "in_shadow":
      return argument("intensity") === 0;
    case "intensity":
      return argument("in_shadow") === true ? 0 : 1;
    case "xs":
      return maker.call("intersections", [argument("hit")]);
    case "hit":
      return maker.call("intersection", [0, argument("shape")]);
    case "remaining":
      return BOUNCES;
    case "light":
      if (given.has("light_position")) return maker.lightAt(argument("light_position"));
      return (await maker.get(argument("world"), "light")) ?? null;
    default:
      return (await maker.get((await maker.get(argument("world"), "light")) ?? null, "position")) ?? null;
  }
}

import { ANGLE } from "../angle.js";
import { TRACK } from "../clock-schema.js";
import type { Context } from "../context.js";
import { complain, readFields, readValue } from "../fields.js";
import { MATERIAL } from "../schema.js";
import { lastAtOrBefore } from "../source.js";
import { keyOf } from "../spelling.js";
import type { Node } from "../tree.js";
import { angle, number, triple } from "../values.js";
import { valueBetween, type Ease } from "./easing.js";

/** A `{ keys }` map, once read. */
export interface Track {
  readonly offset: number;
  readonly ease: Ease;
  readonly times: readonly number[];
  /** Each key's value as it was written. */
  readonly nodes: readonly Node[];
  /** The values of its one number, or of each of its three. */
  readonly channels: readonly (readonly number[])[];
}

type Readers = Pick<Context, "report" | "definitions">;

const OTHER_MAPS = ["add", "type", "define", ...Object.keys(MATERIAL).map(keyOf)];

/** In a shape, a pattern or a material, "keys" is only an unknown key. */
export function isTrack({ entries }: Node): boolean {
  return !!entries?.has("keys") && !OTHER_MAPS.some((key) => entries.has(key));
}

export function readTrack(readers: Readers, node: Node): Track | undefined {
  const { report } = readers;
  const { keys, ease = "linear" } = readFields(report, node, "keyed value", TRACK);
  if (!keys) return undefined;
  if (!keys.items?.length) return complain(report, keys, "keys must be a list of pairs, such as [[0, -2], [2, 2]]");
  const read = keys.items.map((pair) => readKey(readers, pair));
  if (!read.every((key) => key !== undefined)) return undefined;

  const faults = report.errors.length;
  const kindOf = ({ numbers }: Key): string => (numbers.length === 1 ? "a number" : "a list of three");
  read.forEach((key, i) => {
    const [first, before, at] = [read[0], read[i - 1], keys.items?.[i] ?? keys];
    if (before && key.time <= before.time) {
      report.error(
        at,
        `keys are out of order: time ${key.time} follows ${before.time}; each must be later than the last`,
      );
    }
    if (kindOf(key) !== kindOf(first)) {
      report.error(
        at,
        `keys are of mixed kinds: this is ${kindOf(key)} and the first ${kindOf(first)}; make them alike`,
      );
    }
  });
  if (report.errors.length > faults) return undefined;
  return {
    offset: node.offset,
    ease,
    times: read.map(({ time }) => time),
    nodes: read.map(({ node }) => node),
    channels: read[0].numbers.map((_, channel) => read.map(({ numbers }) => numbers[channel])),
  };
}

interface Key {
  readonly time: number;
  readonly node: Node;
  readonly numbers: readonly number[];
}

function readKey({ report, definitions }: Readers, pair: Node): Key | undefined {
  if (pair.items?.length !== 2) {
    return complain(report, pair, "a key must be a time and a value, such as [0, 1] or [0, [1, 2, 3]]", 2);
  }
  const [when, given] = pair.items;
  const time = readValue(report, when, "a key's time", number);
  const isName = typeof given.value === "string" && definitions.find(given) !== undefined;
  const node = isName ? definitions.resolve(given, "color") : given;
  if (!node) return undefined;
  if (!node.items && typeof node.value !== "number" && !ANGLE.test(node.text)) {
    const rule = "a key's value must be a number, an angle, a list of three numbers or a defined color";
    return complain(report, { ...node, offset: given.offset }, rule);
  }
  const value = readValue<number | number[]>(report, node, "a key's value", node.items ? triple : angle);
  return time === undefined || value === undefined ? undefined : { time, node, numbers: [value].flat() };
}

/** The value at a time, as if it had been written in the track's place. Beyond its keys, a track holds still. */
export function nodeAt({ offset, ease, times, nodes, channels }: Track, time: number, isWhole: boolean): Node {
  const i = lastAtOrBefore(time, times.length, (index) => times[index]);
  if (time <= times[i] || i === times.length - 1 || ease === "step") return nodes[i];
  const items = channels.map((values): Node => {
    const exact = valueBetween({ times, values }, ease, i, time);
    const value = isWhole ? Math.round(exact) : exact;
    return { offset, value, text: String(+value.toPrecision(6)), size: 1 };
  });
  return items.length === 1 ? items[0] : { offset, value: items.map(({ value }) => value), text: "", items, size: 4 };
}

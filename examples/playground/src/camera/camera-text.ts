import { magnitude, point, subtract, vector, type Tuple } from "raylight";
import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument, type Document, type Node, type YAMLMap } from "yaml";
import type { View } from "./orbit.js";

interface TextChange {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** The camera as a scene's text states it. */
interface CameraText {
  readonly view: View;
  /** A scene with this camera and nothing else. */
  readonly alone: string;
  /** The text less the eye's place. It is absent if an anchor lets other items use that place. */
  readonly textWithoutEye?: string;
  /** The edits that put the eye elsewhere, and leave the layout and comments as they are. */
  moveEye(eye: Tuple): TextChange[];
}

/** Gives nothing unless the text is sound YAML, and its camera has a `from` of its own. */
export function findCamera(text: string): CameraText | undefined {
  const document = parseDocument(text, { merge: true });
  if (document.errors.length > 0 || !isSeq(document.contents)) return undefined;
  const item = document.contents.items.findLast((each) => isMap(each) && spelt(entry(each, "add")) === "camera");
  if (!isMap(item)) return undefined;
  const eye = entry(item, "from");
  const fields = valueOf(item, document);
  const field = (key: string): unknown => Object.entries(fields).find(([name]) => name.toLowerCase() === key)?.[1];
  const [from, to, up] = [field("from"), field("to"), field("up") ?? [0, 1, 0]];
  if (!eye || !isTriple(from) || !isTriple(to) || !isTriple(up)) return undefined;

  const parts = isSeq(eye) ? eye.items.filter((each) => isNode(each)) : [eye];
  const spans = parts.map(({ range }) => ({ from: range?.[0] ?? 0, to: range?.[1] ?? 0 }));
  const isShared = [item, eye, ...parts].some((node) => !isAlias(node) && node.anchor);
  const view = { from: point(...from), to: point(...to), up: vector(...up) };
  return {
    view,
    alone: JSON.stringify([fields]),
    textWithoutEye: isShared ? undefined : text.slice(0, spans[0].from) + text.slice(spans[spans.length - 1].to),
    moveEye(place) {
      const numbers = written(place, magnitude(subtract(place, view.to)));
      return spans.map((span, i) => ({ ...span, insert: isSeq(eye) ? numbers[i] : `[${numbers.join(", ")}]` }));
    },
  };
}

/** Coordinates to about a thousandth of the eye's distance. */
function written({ x, y, z }: Tuple, distance: number): string[] {
  const decimals = Math.min(Math.max(3 - Math.floor(Math.log10(distance)), 0), 12);
  return [x, y, z].map((value) => String(Number(value.toFixed(decimals))));
}

function valueOf(map: YAMLMap, document: Document): Record<string, unknown> {
  try {
    return map.toJS(document) as Record<string, unknown>;
  } catch {
    // A faulty alias, which `parseScene` reports.
    return {};
  }
}

function entry(map: YAMLMap, key: string): Node | undefined {
  const value = map.items.find((pair) => spelt(pair.key) === key)?.value;
  return isNode(value) ? value : undefined;
}

function spelt(node: unknown): string | undefined {
  return isScalar(node) ? String(node.value).toLowerCase() : undefined;
}

function isTriple(value: unknown): value is [number, number, number] {
  return Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);
}

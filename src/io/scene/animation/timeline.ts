import { append, once } from "../../../library/core/maps.js";
import { Definitions } from "../definitions.js";
import { addedItems } from "../items.js";
import { stageItemNamed, stepNamed } from "../kinds.js";
import type { Report } from "../report.js";
import { squash } from "../spelling.js";
import { warnOfDegrees } from "../transforms.js";
import { isWord, type Node } from "../tree.js";
import { isTrack, nodeAt, readTrack, type Track } from "./track.js";

/**
 * A scene's tree with its keys read. `treeAt` gives the tree with a plain value in place of each `{ keys }`, so no
 * reader knows of keys. Only nodes that depend on the time are new, and readers remember what they made of the others.
 */
export interface Timeline {
  /** The time of the last key, or 0. */
  readonly end: number;
  /** The first value that has keys. */
  readonly first?: Node;
  /** The first model that plays by the scene's clock. */
  readonly player?: Node;
  /** `when` starts any message about a value that changes. */
  treeAt(time: number, when: string): Node;
}

/** The keys whose values count things. */
const WHOLE = ["usteps", "vsteps"];

export function readTimeline(report: Report, root: Node): Timeline {
  const { parents, words, keyed, playing } = survey(root);
  const definitions = new Definitions(report);
  const added = addedItems({ report, definitions }, root.items ?? []);
  const tracks = new Map<Node, Track>();
  for (const node of keyed) {
    const track = readTrack({ report, definitions }, node);
    if (!track) continue;
    tracks.set(node, track);
    const isTurn = parents.get(node)?.some(({ items }) => stepNamed(items?.[0].text ?? "")?.startsWith("rotate"));
    if (isTurn) for (const value of track.nodes) warnOfDegrees(report, value);
  }
  if (tracks.size < keyed.length) throw report.failure();
  for (const item of added) checkSize(report, item);

  // A set visits what is added to it meanwhile. A definition that moves passes that on to every use of its name.
  const moving = new Set([...keyed, ...playing]);
  const names = new Set<string>();
  for (const node of moving) {
    for (const parent of parents.get(node) ?? []) moving.add(parent);
    const name = squash(node.entries?.get("define")?.node.text ?? "");
    if (!names.has(name)) for (const use of words.get(name) ?? []) moving.add(use);
    names.add(name);
  }

  function treeAt(time: number, when: string): Node {
    const copies = new Map<Node, Node>();
    function settle(node: Node, key = ""): Node {
      const track = tracks.get(node);
      if (track) return { ...nodeAt(track, time, WHOLE.includes(key)), when };
      if (!moving.has(node) || isWord(node)) return node;
      return once(copies, node, () => copyOf(node));
    }
    function copyOf(node: Node): Node {
      const items = node.items?.map((item) => settle(item));
      if (items) return { ...node, items, value: items.map(({ value }) => value), ...(node !== root && { when }) };
      const entries = new Map(node.entries);
      for (const [key, entry] of entries) entries.set(key, { ...entry, node: settle(entry.node, key) });
      return { ...node, entries };
    }
    return settle(root);
  }

  const end = [...tracks.values()].reduce((last, { times }) => Math.max(last, times[times.length - 1]), 0);
  return {
    end,
    first: keyed[0],
    player: playing.find(({ entries }) => entries?.has("file") && !entries.has("time")),
    treeAt,
  };
}

/** Finds the keyed values and the models that play, and the ways up from them. */
function survey(root: Node): {
  parents: Map<Node, Node[]>;
  words: Map<string, Node[]>;
  keyed: Node[];
  playing: Node[];
} {
  const parents = new Map<Node, Node[]>();
  const words = new Map<string, Node[]>();
  const [keyed, playing]: Node[][] = [[], []];
  function visit(node: Node): void {
    if (isTrack(node)) return void keyed.push(node);
    if (node.entries?.has("animation")) playing.push(node);
    if (isWord(node)) append(words, squash(node.text), node);
    for (const child of node.items ?? Array.from(node.entries?.values() ?? [], (entry) => entry.node)) {
      // An alias is the very node of its anchor, which then has several parents.
      if (append(parents, child, node) === 1) visit(child);
    }
  }
  if (root.items) visit(root);
  return { parents, words, keyed, playing };
}

function checkSize(report: Report, { entries }: Node): void {
  if (stageItemNamed(entries?.get("add")?.node.text ?? "") !== "camera") return;
  for (const side of ["width", "height"]) {
    const node = entries?.get(side)?.node;
    if (node && isTrack(node)) report.error(node, `all frames are of one size, so the ${side} cannot have keys`);
  }
}

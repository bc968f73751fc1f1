import { addPointToBox, AXES, boundingBox, mergeBoxes, type BoundingBox } from "../math/bounds.js";
import { add, divide, dot, magnitude, subtract, vector, type Tuple } from "../../book/01-tuples.js";

// Of many lamps, few matter to any one point. So they are put in a tree, and at each fork a path takes the branch that
// promises it more light, more often (Conty and Kulla).

/** Some emitters that lie together. A leaf is a run of one shape's; any other cluster is two clusters. */
export interface Cluster {
  /** Of a ball that holds them all. */
  readonly center: Tuple;
  readonly radius: number;
  readonly box: BoundingBox;
  /** Half the size of the box. */
  readonly reach: Tuple;
  readonly power: number;
  /** The power that is seen from along each axis: a flat lamp shows none to its side. */
  readonly facing: Tuple;
  readonly halves?: readonly [Cluster, Cluster];
  parent?: Cluster;
}

/** A place that light is chosen for. */
export interface Receiver {
  readonly point: Tuple;
  readonly normal: Tuple;
  /** Whether light from behind counts too. */
  readonly isTwoSided: boolean;
}

export function clusterIn(box: BoundingBox, power: number, facing: Tuple): Cluster {
  const reach = divide(subtract(box.max, box.min), 2);
  return { center: add(box.min, reach), radius: magnitude(reach), box, reach, power, facing };
}

export function absolute({ x, y, z }: Tuple): Tuple {
  return vector(Math.abs(x), Math.abs(y), Math.abs(z));
}

/** The root of a tree over one or more leaves, which are halved along their widest spread again and again. */
export function lightTree(leaves: readonly Cluster[]): Cluster {
  if (leaves.length === 1) return leaves[0];
  const { min, max } = leaves.reduce((box, { center }) => addPointToBox(box, center), boundingBox());
  const axis = AXES.reduce((widest, each) => (max[each] - min[each] > max[widest] - min[widest] ? each : widest));
  const sorted = [...leaves].sort((a, b) => a.center[axis] - b.center[axis]);
  const middle = leaves.length >> 1;
  const [first, second] = [lightTree(sorted.slice(0, middle)), lightTree(sorted.slice(middle))];
  const both = clusterIn(
    mergeBoxes(first.box, second.box),
    first.power + second.power,
    add(first.facing, second.facing),
  );
  return (first.parent = second.parent = { ...both, halves: [first, second] });
}

/** A guess at what a cluster gives: power × both cosines ÷ distance². It is 0 only if no light of it can arrive. */
function importance({ center, radius, reach, facing }: Cluster, { point, normal, isTwoSided }: Receiver): number {
  const toCenter = subtract(center, point);
  const height = dot(toCenter, normal);
  // Each of these is the most that it can be for any point of the box, times the distance.
  const top = (isTwoSided ? Math.abs(height) : height) + dot(reach, absolute(normal));
  const shown = dot(facing, add(absolute(toCenter), reach));
  const guess = (shown * top) / Math.max(dot(toCenter, toCenter), radius * radius) ** 2;
  return guess > 0 ? guess : 0;
}

/** How often the first of two halves is taken. It is not a number if neither gives any light. */
function chanceOfFirst([first, second]: readonly Cluster[], receiver: Receiver): number {
  const ofFirst = importance(first, receiver);
  return ofFirst / (ofFirst + importance(second, receiver));
}

/** The leaf that a number from 0 up to 1 leads to. */
export function chooseLeaf(root: Cluster, receiver: Receiver, choice: number): Cluster | undefined {
  if (!root.halves) return root;
  const chance = chanceOfFirst(root.halves, receiver);
  if (choice < chance) return chooseLeaf(root.halves[0], receiver, choice / chance);
  return chance < 1 ? chooseLeaf(root.halves[1], receiver, (choice - chance) / (1 - chance)) : undefined;
}

/** How often `chooseLeaf` comes to a cluster. */
export function chanceOfCluster(cluster: Cluster, receiver: Receiver): number {
  const { parent } = cluster;
  if (!parent?.halves) return 1;
  const chance = chanceOfFirst(parent.halves, receiver);
  return (parent.halves[0] === cluster ? chance : 1 - chance) * chanceOfCluster(parent, receiver) || 0;
}

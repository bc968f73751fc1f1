import { memoized } from "../../../library/core/maps.js";
import type { Steps } from "../../../library/core/pause.js";
import { compose, fromColumns } from "../../../library/math/compose.js";
import { multiplyMatrices, type Matrix } from "../../../library/math/matrix.js";
import type { Unused } from "../../obj/unused.js";
import { MathUtils, type GLTF } from "../../vendor/gltf-transform.js";
import type { Attributes } from "./accessors.js";
import type { Moved } from "./animation.js";

export type Node = GLTF.INode;

/** The nodes of the scene that a file shows. */
export interface Tree {
  /** Each parent comes before its children. */
  readonly nodes: readonly Node[];
  readonly parents: ReadonlyMap<Node, Node>;
  /** Those whose meshes and lights are not drawn. */
  readonly hidden: ReadonlySet<Node>;
}

export function* treeOf({ nodes: all = [], scenes = [], scene = 0 }: GLTF.IGLTF, unused: Unused): Steps<Tree> {
  if (scenes.length > 1) unused.add(`${scenes.length - 1} of its ${scenes.length} scenes`);
  const parents = new Map<Node, Node>();
  for (const node of all) for (const child of node.children ?? []) yield void parents.set(all[child], node);
  // A file without a scene is a library of parts, which are better shown than not.
  const listed = scenes[scene]
    ? (scenes[scene].nodes ?? []).map((i) => all[i])
    : all.filter((node) => !parents.has(node));
  const roots = new Set(listed);
  for (const root of roots) parents.delete(root);

  const [nodes, hidden] = [new Array<Node>(), new Set<Node>()];
  function* visit(node: Node, isWithinHidden: boolean): Steps {
    const { visible } = (node.extensions?.KHR_node_visibility ?? {}) as { visible?: boolean };
    if (isWithinHidden || visible === false) hidden.add(node);
    yield void nodes.push(node);
    for (const child of node.children ?? []) if (!roots.has(all[child])) yield* visit(all[child], hidden.has(node));
  }
  for (const root of roots) yield* visit(root, false);
  return { nodes, parents, hidden };
}

/** The primitives that a node draws. */
export function primitivesOf(
  { meshes = [] }: GLTF.IGLTF,
  { hidden }: Tree,
  node: Node,
): readonly GLTF.IMeshPrimitive[] {
  return node.mesh === undefined || hidden.has(node) ? [] : (meshes[node.mesh].primitives ?? []);
}

/** The accessors that place the instances of a node's mesh, if it has any. */
export function batchOf(node: Node): Attributes | undefined {
  const { attributes = {} } = (node.extensions?.EXT_mesh_gpu_instancing ?? {}) as { attributes?: Attributes };
  return Object.keys(attributes).length > 0 ? attributes : undefined;
}

/** Gives the transform from a node's space to the model's. */
export function nodeTransforms({ parents }: Tree, moved: ReadonlyMap<Node, Moved>): (node: Node) => Matrix {
  const transformOf = memoized((node: Node): Matrix => {
    const [own, parent] = [ownTransform(node, moved.get(node) ?? {}), parents.get(node)];
    return parent ? multiplyMatrices(transformOf(parent), own) : own;
  });
  return transformOf;
}

function ownTransform(node: Node, { translation, rotation, scale }: Moved): Matrix {
  // Taken apart, a matrix that shears or flattens would not be the same.
  if (node.matrix && !translation && !rotation && !scale) return fromColumns(node.matrix);
  const rest = node.matrix ? takenApart(node.matrix) : node;
  return compose(
    translation ?? rest.translation ?? [0, 0, 0],
    rotation ?? rest.rotation ?? [0, 0, 0, 1],
    scale ?? rest.scale ?? [1, 1, 1],
  );
}

function takenApart(matrix: number[]): Moved {
  const parts = [matrix, [], [], []] as unknown as Parameters<typeof MathUtils.decompose>;
  MathUtils.decompose(...parts);
  const [, translation, rotation, scale] = parts;
  return { translation, rotation, scale };
}

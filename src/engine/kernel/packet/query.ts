import { approach, approachEndless, approachFaces, blocksWithFaces, startOf } from "../query";
import { LEAF, LEAF_ADDRESS, LEAF_COUNT, Mesh, Node, PacketRay, Placement, ShapeKind } from "../records.generated";
import { shear } from "../shapes/triangle";
import { scene, work } from "../state";
import { transformRay } from "../vector";
import { roughenLeaf, roughenRay, sift } from "./sieve";
import { joinWalk, shorten, walkTogether } from "./walk";

// The queries of ../query.ts for some of `work.packet.rays`, which are given as a mask of bits.

/** Returns the rays that may meet a face of the leaf, with their `faces` and `sheared` ready. */
function siftAll(leaf: u32, rays: u32): u32 {
  if (!(leaf & LEAF_COUNT)) return 0;
  const packet = work.packet;
  roughenLeaf(leaf, packet.leaf);
  let near: u32 = 0;
  for (; rays; rays &= rays - 1) {
    const member = packet.rays.at(ctz(rays));
    const faces = sift(packet.leaf, member.rough);
    member.faces = faces;
    near |= (<u32>(faces !== 0)) << ctz(rays);
  }
  for (rays = near & ~packet.sheared; rays; rays &= rays - 1)
    shear(packet.rays.at(ctz(rays)).objectRay, packet.rays.at(ctz(rays)).sheared);
  packet.sheared |= near;
  return near;
}

/** As in ../query.ts, a visitor's address is the mesh's placement. */
@final
@unmanaged
class NearestFaces {
  // @inline
  get nearestFirst(): bool {
    return true;
  }

  // @inline
  visit(leaf: u32, rays: u32): u32 {
    const packet = work.packet;
    for (rays = siftAll(leaf, rays); rays; rays &= rays - 1) {
      const member = packet.rays.at(ctz(rays));
      approachFaces(changetype<Placement>(this), leaf, member.faces, member.sheared, member.hit);
      shorten(ctz(rays), member.hit.t + member.hit.slack, packet.meshWalk);
    }
    return 0;
  }
}

@final
@unmanaged
class AnyFaces {
  // @inline
  get nearestFirst(): bool {
    return false;
  }

  // @inline
  visit(leaf: u32, rays: u32): u32 {
    let blocked: u32 = 0;
    for (rays = siftAll(leaf, rays); rays; rays &= rays - 1) {
      const member = work.packet.rays.at(ctz(rays));
      if (blocksWithFaces(changetype<Placement>(this), leaf, member.faces, member.sheared, member.hit))
        blocked |= rays & -rays;
    }
    return blocked;
  }
}

function aimAtMesh(shape: Placement, rays: u32): void {
  work.packet.sheared = 0;
  for (; rays; rays &= rays - 1) {
    const member: PacketRay = work.packet.rays.at(ctz(rays));
    transformRay(member.ray, shape.inverse, member.objectRay);
    roughenRay(member.objectRay, member.rough);
    joinWalk(ctz(rays), member.objectRay, member.hit, work.packet.meshWalk);
  }
}

/** For a mesh that is still, and has no gaps. */
export function approachMeshTogether(shape: Placement, start: u32, rays: u32): void {
  aimAtMesh(shape, rays);
  walkTogether(start, rays, work.packet.meshWalk, changetype<NearestFaces>(shape));
}

/** The rays that such a mesh blocks. */
export function blockedByMesh(shape: Placement, start: u32, rays: u32): u32 {
  aimAtMesh(shape, rays);
  return walkTogether(start, rays, work.packet.meshWalk, changetype<AnyFaces>(shape));
}

// @inline
function goesTogether(shape: Placement): bool {
  return shape.kind === ShapeKind.mesh && !shape.hasGaps && !shape.motion.exists;
}

@final
@unmanaged
class NearestPlacements {
  // @inline
  get nearestFirst(): bool {
    return true;
  }

  // @inline
  visit(leaf: u32, rays: u32): u32 {
    if (!(leaf & LEAF_COUNT)) return 0;
    const shape = changetype<Placement>(leaf & LEAF_ADDRESS);
    const goTogether = goesTogether(shape);
    if (goTogether) approachMeshTogether(shape, startOf(shape), rays);
    for (; rays; rays &= rays - 1) {
      const member = work.packet.rays.at(ctz(rays));
      if (!goTogether) approach(shape, member.ray, member.hit);
      shorten(ctz(rays), member.hit.t + member.hit.slack, work.packet.worldWalk);
    }
    return 0;
  }
}

/** `findNearest` for the first `count` rays, of which there is at least one. */
export function findNearestTogether(count: i32, tMin: f64, tMax: f64): void {
  const all = u32.MAX_VALUE >> (32 - count);
  const root = changetype<Node>(scene.root);
  const holdsOne = !(scene.root & LEAF) && root.childrenAt(1) === LEAF;
  const lone = holdsOne ? changetype<Placement>(root.childrenAt(0) & LEAF_ADDRESS) : Placement.NONE;
  // A mesh that is alone in its world has the same box as the world, and tests that itself.
  const isLoneMesh = lone.exists && goesTogether(lone);
  for (let i = 0; i < count; i++) {
    const member = work.packet.rays.at(i);
    approachEndless(member.ray, tMin, tMax, member.hit);
    if (!isLoneMesh) joinWalk(i, member.ray, member.hit, work.packet.worldWalk);
  }
  if (isLoneMesh) approachMeshTogether(lone, changetype<Mesh>(lone.detail).root, all);
  else walkTogether(scene.root, all, work.packet.worldWalk, changetype<NearestPlacements>(0));
}

import { approachMeshTogether, blockedByMesh } from "../packet/query";
import { LEAF, PACKET_RAYS, Placement, RayPair } from "../records.generated";
import { work } from "../state";
import { furthest } from "./cull";
import { narrowMesh } from "./narrow";
import { readRay } from "./pair";
import { resumeHit, saveHit } from "./singly";

// A bundle goes through a mesh's hierarchy as one or two packets.

// @inline
function packetEnd(first: RayPair, end: RayPair): RayPair {
  return changetype<RayPair>(min(first.at(PACKET_RAYS / 2).address, end.address));
}

export function approachMeshWithAll(shape: Placement, first: RayPair, end: RayPair): void {
  const start = narrowMesh(shape, first, end, furthest(first, end));
  for (; start !== LEAF && first !== end; first = packetEnd(first, end)) {
    const count = 2 * <i32>((packetEnd(first, end).address - first.address) / RayPair.SIZE);
    for (let i = 0; i < count; i++) {
      readRay(first.at(i >> 1), i & 1, work.packet.rays.at(i).ray);
      resumeHit(first.at(i >> 1), i & 1, work.packet.rays.at(i).hit);
    }
    approachMeshTogether(shape, start, u32.MAX_VALUE >> (32 - count));
    for (let i = 0; i < count; i++) saveHit(work.packet.rays.at(i).hit, i & 1, first.at(i >> 1));
  }
}

export function blockAllWithMesh(shape: Placement, first: RayPair, end: RayPair): void {
  const start = narrowMesh(shape, first, end, 1);
  for (; start !== LEAF && first !== end; first = packetEnd(first, end)) {
    const count = 2 * <i32>((packetEnd(first, end).address - first.address) / RayPair.SIZE);
    let open: u32 = 0;
    for (let i = 0; i < count; i++) {
      const member = work.packet.rays.at(i);
      readRay(first.at(i >> 1), i & 1, member.ray);
      member.hit.tMin = 0;
      member.hit.t = 1;
      open |= (<u32>(first.at(i >> 1).tAt(i & 1) >= 0)) << i;
    }
    if (!open) continue;
    for (let blocked = blockedByMesh(shape, start, open); blocked; blocked &= blocked - 1) {
      first.at(ctz(blocked) >> 1).tSet(ctz(blocked) & 1, -1);
    }
  }
}

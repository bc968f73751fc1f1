// three-mesh-bvh at its quickest: the tree is asked directly for the first hit, with no Raycaster and no Mesh.
import { BufferAttribute, BufferGeometry, DoubleSide, Ray } from "three";
import { CENTER, MeshBVH, SAH } from "three-mesh-bvh";
import { serve } from "./protocol.js";
import { readMeshFiles, timeRays } from "./support/mesh-files.js";
import { startClock } from "./support/meters.js";

// Leaves smaller than the default make its rays a little quicker, and its build slower.
const OPTIONS = { SAH: { strategy: SAH, targetLeafSize: 4 }, CENTER: { strategy: CENTER } };

await serve<"cast-three">(async ({ strategy }) => {
  const { positions, indices, rays } = readMeshFiles();
  const geometry = new BufferGeometry()
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices, 1));
  const elapsed = startClock();
  const tree = new MeshBVH(geometry, OPTIONS[strategy]);
  const buildSeconds = elapsed();

  const ray = new Ray();
  const castSeconds = await timeRays(rays, (some) => {
    const distances = new Float64Array(some.length / 6);
    for (let i = 0; i < distances.length; i++) {
      ray.origin.fromArray(some, 6 * i);
      ray.direction.fromArray(some, 6 * i + 3);
      distances[i] = tree.raycastFirst(ray, DoubleSide)?.distance ?? Infinity;
    }
    return distances;
  });
  return { buildSeconds, castSeconds };
});

import { Cluster } from "../records.generated";
import { scene, work } from "../state";

// The library's light-tree.ts. Its Receiver is `work.path.receiver`.

/** How often the first of a cluster's two halves is taken. One vector holds the importance of both. */
// @inline
function chanceOfFirst(cluster: Cluster): f64 {
  const receiver = work.path.receiver;
  const first = cluster.first;
  const second = cluster.second;
  const x = f64x2.sub(f64x2(first.center.x, second.center.x), f64x2.splat(receiver.point.x));
  const y = f64x2.sub(f64x2(first.center.y, second.center.y), f64x2.splat(receiver.point.y));
  const z = f64x2.sub(f64x2(first.center.z, second.center.z), f64x2.splat(receiver.point.z));
  const reachX = f64x2(first.reach.x, second.reach.x);
  const reachY = f64x2(first.reach.y, second.reach.y);
  const reachZ = f64x2(first.reach.z, second.reach.z);
  const normalX = f64x2.splat(receiver.normal.x);
  const normalY = f64x2.splat(receiver.normal.y);
  const normalZ = f64x2.splat(receiver.normal.z);
  const height = sumOfProducts(x, normalX, y, normalY, z, normalZ);
  const rise = sumOfProducts(reachX, f64x2.abs(normalX), reachY, f64x2.abs(normalY), reachZ, f64x2.abs(normalZ));
  const top = f64x2.pmax(f64x2.splat(0), f64x2.add(receiver.isTwoSided ? f64x2.abs(height) : height, rise));
  const shown = sumOfProducts(
    f64x2(first.facing.x, second.facing.x),
    f64x2.add(f64x2.abs(x), reachX),
    f64x2(first.facing.y, second.facing.y),
    f64x2.add(f64x2.abs(y), reachY),
    f64x2(first.facing.z, second.facing.z),
    f64x2.add(f64x2.abs(z), reachZ),
  );
  const radius = f64x2(first.radius, second.radius);
  const squared = f64x2.pmax(sumOfProducts(x, x, y, y, z, z), f64x2.mul(radius, radius));
  // Each is multiplied by the other's distance⁴ and not divided by its own, which leaves their ratio as it is.
  const fourth = f64x2.mul(squared, squared);
  const importance = f64x2.mul(f64x2.mul(shown, top), i64x2.shuffle(fourth, fourth, 1, 0));
  const ofFirst = f64x2.extract_lane(importance, 0);
  return ofFirst / (ofFirst + f64x2.extract_lane(importance, 1));
}

// @inline
function sumOfProducts(a: v128, b: v128, c: v128, d: v128, e: v128, f: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d)), f64x2.mul(e, f));
}

/** The leaf that a number leads to, if any. It leaves that leaf's chance in the vertex. */
// @inline
export function chooseLeaf(choice: f64): Cluster {
  let cluster = scene.lightTree;
  let chance = 1.0;
  // Scaling the chances down, and not the number up, saves a division at each fork.
  while (cluster.first.exists) {
    const ofFirst = chanceOfFirst(cluster) * chance;
    const takesFirst = choice < ofFirst;
    cluster = select<Cluster>(cluster.first, cluster.second, takesFirst);
    choice -= select<f64>(0, ofFirst, takesFirst);
    chance = select<f64>(ofFirst, chance - ofFirst, takesFirst);
    if (!(chance > 0)) return Cluster.NONE;
  }
  work.vertex.leafChance = chance;
  return cluster;
}

/** How often `chooseLeaf` comes to a cluster. */
export function chanceOfCluster(cluster: Cluster): f64 {
  let chance = 1.0;
  for (; cluster.parent.exists; cluster = cluster.parent) {
    const ofFirst = chanceOfFirst(cluster.parent);
    chance *= cluster.parent.first === cluster ? ofFirst : 1 - ofFirst;
  }
  return chance > 0 ? chance : 0;
}

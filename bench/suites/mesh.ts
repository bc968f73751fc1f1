import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "raylight";
import { bruteForce, checkHits, PEERS_AGREE } from "../checks/hits.js";
import { ROOT } from "../harness/paths.js";
import { versionText } from "../harness/processes.js";
import { sizeText, type Findings } from "../harness/rendering.js";
import { interleave, ratio, type Contender } from "../harness/rounds.js";
import type { Suite, Workbench } from "../harness/workbench.js";
import { MESH_FILES, type MeshTimes } from "../jobs/protocol.js";
import { percent, whole } from "../output/units.js";
import { bumpySphere, raysAtSphere } from "../subjects/bumpy-sphere.js";

const [US, SAH, CENTER, EMBREE] = ["Raylight", "three-mesh-bvh, SAH", "three-mesh-bvh, CENTER", "Embree"];
const [SINGLY, THREADS] = ["Raylight, one at a time", "Raylight, all threads"];
const BRUTE_FORCE_RAYS = 50;

type Cast = () => MeshTimes & { peakBytes?: number };

/** A library that may be installed: its name with its version and the ways to run it, or why it cannot run. */
type Peer = { title: string; casts: Record<string, Cast> } | { missing: string };

/** Nearest hits on a large mesh, and the building of its hierarchy, on one thread. */
export const mesh: Suite = async (bench) => {
  const size = bench.size(1000, 1000);
  const triangles = bumpySphere(bench.count(1_000_000));
  const rays = raysAtSphere(size);
  const rayCount = rays.length / 6;
  bench.file(MESH_FILES.positions, () => triangles.positions);
  bench.file(MESH_FILES.indices, () => triangles.indices);
  bench.file(MESH_FILES.rays, () => rays);
  const random = seededRandom(1);
  const sampled = Array.from({ length: BRUTE_FORCE_RAYS }, () => Math.floor(random() * rayCount));
  const truth = sampled.map((i) => bruteForce(triangles, rays.subarray(6 * i, 6 * i + 6)));

  const found: Findings = new Set();
  // The first round begins with us, so that there are hits to hold the peers' against.
  let ours = new Float32Array();
  const contender = ([name, cast]: [string, Cast]): Contender => ({
    name,
    run() {
      const { buildSeconds, castSeconds, peakBytes } = cast();
      const distances = new Float32Array(bench.take(MESH_FILES.distances).buffer);
      if (name === US) {
        ours = distances;
        const some = sampled.map((i) => distances[i]);
        found.add(checkHits(`${name}, against brute force`, some, truth, 1));
      } else found.add(checkHits(`${name}, against ours`, distances, ours, PEERS_AGREE));
      return { "Rays a second": rayCount / castSeconds, "Build time": buildSeconds, "Peak memory": peakBytes };
    },
  });

  const peers = [threeMeshBvh(bench), embree(bench)];
  const present = peers.filter((peer) => "casts" in peer);
  const own = {
    [US]: () => bench.job("cast-raylight", { way: "batch" }),
    [SINGLY]: () => bench.job("cast-raylight", { way: "singly" }),
    [THREADS]: () => bench.job("cast-raylight", { way: "threads" }),
  };
  const casts = [own, ...present.map((peer) => peer.casts)];
  const series = await interleave(casts.flatMap(Object.entries<Cast>).map(contender), bench.settings.runs);
  const hitShare = percent(ours.filter(Number.isFinite).length / rayCount);
  const against = present.length > 0 ? `, against ${present.map(({ title }) => title).join(" and ")}` : "";
  return {
    work: `${sizeText(size)} camera rays, of which ${hitShare} hit a bumpy sphere of ${whole(triangles.indices.length / 3)} triangles, on one thread unless it says otherwise${against}.`,
    series,
    figures: [
      ...ratio("Rays a second, over three-mesh-bvh's with SAH", series, "Rays a second", [US, SAH]),
      ...ratio("Rays a second, over Embree's", series, "Rays a second", [US, EMBREE]),
      ...ratio("One at a time, over three-mesh-bvh's with SAH", series, "Rays a second", [SINGLY, SAH]),
      ...ratio("One at a time, over three-mesh-bvh's with CENTER", series, "Rays a second", [SINGLY, CENTER]),
      ...ratio("All threads, over one", series, "Rays a second", [THREADS, US]),
      ...ratio("Build time, over three-mesh-bvh's with CENTER", series, "Build time", [US, CENTER]),
      ...ratio("Build time, over Embree's", series, "Build time", [US, EMBREE]),
    ],
    checks: [...found],
    missing: peers.flatMap((peer) => ("missing" in peer ? [peer.missing] : [])),
  };
};

function threeMeshBvh(bench: Workbench): Peer {
  const manifests = ["three-mesh-bvh", "three"].map((name) => join(ROOT, "node_modules", name, "package.json"));
  if (!manifests.every(existsSync)) return { missing: "three-mesh-bvh or three is not installed; run npm install." };
  return {
    title: `three-mesh-bvh ${JSON.parse(readFileSync(manifests[0], "utf8")).version}`,
    casts: {
      [SAH]: () => bench.job("cast-three", { strategy: "SAH" }),
      [CENTER]: () => bench.job("cast-three", { strategy: "CENTER" }),
    },
  };
}

function embree(bench: Workbench): Peer {
  if (versionText("cc") === undefined) return { missing: "Embree needs a C compiler, and there is no cc." };
  const built = bench.jobInC("cast-embree", "embree3/rtcore.h", "RTC_VERSION_STRING", "embree3");
  if (!built) return { missing: "Embree 3's headers are not installed; Debian 12's package is libembree-dev." };
  const { program, version } = built;
  const cast: Cast = () => {
    const { positions, indices, rays, distances } = MESH_FILES;
    const { stdout, peakBytes } = bench.run(program, positions, indices, rays, distances);
    return { ...JSON.parse(stdout), peakBytes };
  };
  return { title: `Embree ${version}`, casts: { [EMBREE]: cast } };
}

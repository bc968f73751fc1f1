import { expect } from "chai";
import { compile, raycastMany, release, renderImage } from "../../src/engine/index.js";
import { PoolWorker, workers } from "../../src/engine/threads/pool.js";
import * as R from "../../src/index.js";
import { ballAt, isSame, LIGHTS, viewOf, waves } from "./service-support.js";

/** Whole numbers below a bound. */
export function seededRandom(seed) {
  let state = seed;
  return (bound) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
}

const RAYS = Float64Array.from(Array.from({ length: 50 }, (_, i) => [i / 13 - 1.9, 5, 0.1, 0, -1, 0]).flat());
const SHOTS = [
  [viewOf(96, 64), { samples: 2 }],
  [viewOf(64, 96, 2), { samples: 4, onPreview() {} }],
  [viewOf(48, 32, -1), { samples: 4, integrator: "path" }],
];

/** Worlds that share some of their meshes, and so one memory, which each release leaves to be written over. */
function worlds() {
  const meshes = [0, 1, 2].map((phase) =>
    R.mesh(waves(16 + phase, phase), { transform: R.translation(0, -phase / 9, 0) }),
  );
  const material = R.material({
    reflective: 0.5,
    transparency: 0.5,
    refractiveIndex: 1.5,
    emission: R.color(0.2, 0, 0),
  });
  return [[0], [0, 1], [1, 2], []].map((some, i) =>
    R.world({ objects: [...some.map((each) => meshes[each]), ballAt(i / 2, { material })], lights: LIGHTS }),
  );
}

/** Does all that a service does, in an order that the seed decides, and compares each answer with one got alone. */
export async function stress(seed, steps) {
  const { run } = PoolWorker.prototype;
  const [inHand, clashes] = [new Set<{ memory; workspace }>(), []];
  // Two jobs in one Workspace spoil a picture only if their threads happen to run at the same instant.
  PoolWorker.prototype.run = function (job) {
    if ([...inHand].some(({ memory, workspace }) => memory === job.memory && workspace === job.workspace))
      clashes.push(job.workspace);
    inHand.add(job);
    return run.call(this, job).finally(() => inHand.delete(job));
  };
  try {
    await interleave(seed, steps);
  } finally {
    PoolWorker.prototype.run = run;
  }
  expect(clashes, `seed ${seed}: Workspaces that two jobs had at once`).to.eql([]);
}

async function interleave(seed, steps) {
  const random = seededRandom(seed);
  const subjects = [];
  for (const world of worlds()) {
    const compiled = compile(world);
    const pictures = [];
    for (const [view, options] of SHOTS) pictures.push(await renderImage(view, compiled, { ...options, threads: 1 }));
    subjects.push({ world, compiled, pictures, hits: raycastMany(compiled, RAYS) });
  }

  const [running, faults] = [new Set(), []];
  let compared = 0;
  function startRender(subject, step, abortsAfter) {
    const shot = random(SHOTS.length);
    const [view, options] = SHOTS[shot];
    const signal = abortsAfter === undefined ? undefined : AbortSignal.timeout(abortsAfter);
    const slow = signal && { samples: 99_999, onPreview: undefined };
    const render = renderImage(view, random(3) ? subject.compiled : subject.world, {
      ...options,
      ...slow,
      threads: 2 + random(2),
      signal,
    })
      .then((picture) =>
        isSame(picture, subject.pictures[shot]) ? compared++ : faults.push(`step ${step}: a wrong picture`),
      )
      .catch((error) => (signal && error === signal.reason) || faults.push(`step ${step}: ${error}`))
      .finally(() => running.delete(render));
    running.add(render);
  }

  for (let step = 0; step < steps; step++) {
    const subject = subjects[random(subjects.length)];
    const action = random(20);
    if (action < 10) startRender(subject, step);
    else if (action < 13) startRender(subject, step, random(15));
    else if (action < 16)
      expect(raycastMany(subject.compiled, RAYS), `seed ${seed}, step ${step}`).to.eql(subject.hits);
    else if (action < 19) {
      release(subject.compiled);
      subject.compiled = compile(subject.world);
    } else {
      const crew = await workers(2);
      Object.defineProperty(crew[random(2)], "isWorn", { value: true });
      for (const worker of crew) worker.release();
    }
    if (running.size > 4 || (running.size > 0 && random(4) === 0)) await Promise.race(running);
  }
  await Promise.all(running);
  expect(faults, `seed ${seed}`).to.eql([]);
  expect(compared).to.be.above(steps / 4);
}

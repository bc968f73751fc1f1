import { expect } from "chai";
import fc from "fast-check";
import { Slicer, strideFor } from "../../src/engine/opencl/slices.js";

/** The slices of a band on a pretend device, and how long each would take. */
function simulate(least, runs, samples, millisecondsFor) {
  const slicer = new Slicer(least);
  const launches = [];
  for (const slice of slicer.slices(runs, samples)) {
    const milliseconds = millisecondsFor(slice, launches.length);
    slicer.took(slice, milliseconds);
    launches.push({ ...slice, milliseconds });
  }
  return launches;
}

describe("slicing work for a device", () => {
  it("gives every run each sample once and in order, however long launches take", () => {
    const upTo = (max) => fc.integer({ min: 1, max });
    const times = fc.array(fc.constantFrom(0, 0.1, 20, 60, 5000), { minLength: 1 });
    fc.assert(
      fc.property(upTo(20), upTo(60), upTo(40), times, (least, runs, samples, milliseconds) => {
        const done = new Array(runs).fill(0);
        for (const slice of simulate(least, runs, samples, (_, i) => milliseconds[i % milliseconds.length])) {
          for (let run = slice.firstRun; run < slice.firstRun + slice.runCount; run++) {
            done[run] = done[run] === slice.firstSample ? done[run] + slice.sampleCount : NaN;
          }
        }
        expect(done).to.eql(new Array(runs).fill(samples));
      }),
      { seed: 7 },
    );
  });

  it("settles at launches of 50 ms on slow and fast devices", () => {
    for (const cost of [5, 0.05, 0.001]) {
      const launches = simulate(
        2,
        4000,
        Math.ceil(2 / cost),
        (slice) => 0.2 + cost * slice.runCount * slice.sampleCount,
      );
      const total = launches.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
      expect(Math.max(...launches.map(({ milliseconds }) => milliseconds))).to.be.at.most(51);
      expect(total / launches.length).to.be.above(35);
    }
  });

  it("keeps launches short when there are too few pixels to fill a wide device", () => {
    const launches = simulate(640, 1, 1024, ({ sampleCount }) => 10 * sampleCount);
    expect(Math.max(...launches.map(({ milliseconds }) => milliseconds))).to.equal(50);
  });

  it("shrinks at once after a late launch", () => {
    const launches = simulate(1, 10_000, 1, ({ runCount }, i) => runCount * (i < 10 ? 0.5 : 5));
    expect(launches.slice(9, 12).map(({ milliseconds }) => milliseconds)).to.eql([50, 500, 50]);
  });

  it("strides over every run once", () => {
    for (const runs of [1, 2, 3, 10, 64, 210, 2310, 16_384]) {
      expect(new Set(Array.from({ length: runs }, (_, i) => (i * strideFor(runs)) % runs)).size).to.equal(runs);
    }
  });
});

import { expect } from "chai";
import { color, point, rotationY } from "../../src/index.js";
import { parseScene } from "../../src/io/index.js";
import { failure, faultsOf, resolve, staged } from "../io/scene-helpers.js";
import { SLIDE } from "./support.js";

const CLOCK = "\n- { add: animation, duration: 4, fps: 10 }";
const sliding = (track) => `- add: sphere\n  transform: [[translate, ${track}, 0, 0]]${CLOCK}`;

async function worldsAt(text, times, options = {}) {
  const { animation } = await staged(text, { strict: true, ...options });
  return Promise.all(times.map(async (time) => (await animation.at(time)).world));
}
const placesAt = async (track, times) =>
  (await worldsAt(sliding(track), times)).map(({ objects }) => objects[0].transform[0][3]);

describe("keys in a scene", () => {
  it("give the scene a clock, and leave its world at time 0", async () => {
    const { animation, world } = await parseScene(SLIDE, { strict: true });
    expect(animation).to.include({ duration: 1, fps: 4, shutter: 0 });
    expect(world.objects[0].transform[0][3]).to.equal(-2);
  });

  const TIMES = [0, 1, 1.5, 2, 3, 9];
  for (const [ease, places] of [
    ["", [0, 0, 2, 4, 8, 8]],
    [", ease: smooth", [0, 0, 1.25, 4, 8, 8]],
    [", ease: step", [0, 0, 0, 0, 8, 8]],
    [", ease: spline", [0, 0, 2, 4, 8, 8]],
  ]) {
    it(`go from key to key, and hold still outside them${ease}`, async () => {
      expect(await placesAt(`{ keys: [[1, 0], [3, 8]]${ease} }`, TIMES)).to.deep.equal(places);
    });
  }

  it("pass a spline's key at a steady speed, and never overshoot", async () => {
    const track = "{ keys: [[0, 0], [1, 1], [3, 9], [4, 9]], ease: spline }";
    const [before, at, after, late] = await placesAt(track, [1 - 1e-6, 1, 1 + 1e-6, 3.5]);
    expect((at - before) / 1e-6).to.be.closeTo(3, 1e-4);
    expect((after - at) / 1e-6).to.be.closeTo(3, 1e-4);
    expect([at, late]).to.deep.equal([1, 9]);
  });

  it("stand for points, colours, named colours, angles, counts and one number of three", async () => {
    const [{ objects, lights }] = await worldsAt(
      `
- define: red
  value: [1, 0, 0]
- { add: light, at: { keys: [[0, [0, 0, 0]], [2, [2, 4, 6]]] }, intensity: [1, { keys: [[0, 0], [4, 1]] }, 1] }
- { add: light, corner: [0, 0, 0], uvec: [1, 0, 0], vvec: [0, 1, 0], usteps: { keys: [[0, 1], [4, 4]] }, vsteps: 1 }
- add: cylinder
  max: { keys: [[0, 1], [2, 2]] }
  transform: [[rotate-y, { keys: [[0, 0], [2, 180deg]] }]]
  material: { color: { keys: [[0, red], [2, [0, 0, 1]]] }, reflective: { keys: [[0, 0], [4, 1]] } }${CLOCK}`,
      [1],
    );
    expect(lights[0]).to.deep.include({ position: point(1, 2, 3), intensity: color(1, 0.25, 1) });
    expect(lights[1].usteps).to.equal(2);
    expect(objects[0]).to.deep.include({ maximum: 1.5, transform: rotationY(Math.PI / 2) });
    expect(objects[0].material).to.deep.include({ color: color(0.5, 0, 0.5), reflective: 0.25 });
  });

  it("reach whatever uses them, through names, extend and aliases", async () => {
    const [{ objects }] = await worldsAt(
      `
- { add: outer }
- { define: outer, value: { add: group, children: [{ add: inner }] } }
- { define: inner, value: { add: sphere, material: Shiny_Paint } }
- { define: shiny-paint, extend: paint, value: { specular: 1 } }
- { define: paint, value: { color: glow, ambient: &rising { keys: [[0, 0], [2, 1]] } } }
- { define: glow, value: { keys: [[0, [0, 0, 0]], [2, [1, 1, 1]]] } }
- { add: cube, material: { diffuse: *rising } }${CLOCK}`,
      [1],
    );
    expect(objects[0].children[0]).to.have.nested.property("material.color.red", 0.5);
    expect(objects[1].material.diffuse).to.equal(0.5);
  });

  it("read each file once, and keep what does not move, even after the reading's signal has fired", async () => {
    const [asked, reading] = [[], new AbortController()];
    const text = `- { add: obj, file: wedge.obj }
- { add: obj, file: wedge.obj, transform: [[translate, { keys: [[0, 0], [1, 1]] }, 0, 0]] }${CLOCK}`;
    const { world, animation } = await staged(text, {
      resolve: (path) => (asked.push(path), resolve(path)),
      signal: reading.signal,
    });
    reading.abort();
    const { objects, lights } = (await animation.at(0.5)).world;
    expect(objects[0]).to.equal(world.objects[0]);
    expect(lights[0]).to.equal(world.lights[0]);
    expect(objects[1].children).to.equal(world.objects[1].children);
    expect(objects[1].transform[0][3]).to.equal(0.5);
    expect(asked).to.deep.equal(["wedge.obj"]);
  });

  for (const [track, message] of [
    ["{ keys: [[1, 0], [0.5, 1]] }", /^s.yml:2:44: keys are out of order: time 0.5 follows 1/],
    ["{ keys: [[1, 0], [1, 1]] }", /^s.yml:2:44: keys are out of order/],
    ["{ keys: [[0, 0], [1, [1, 2, 3]]] }", /^s.yml:2:44: keys are of mixed kinds/],
    ["{ keys: [] }", /^s.yml:2:35: keys must be a list of pairs/],
    ["{ keys: [0, 1] }", /^s.yml:2:36: a key must be a time and a value/],
    ["{ keys: [[soon, 1]] }", /^s.yml:2:37: a key's time must be a number/],
    ["{ keys: [[0, left]] }", /^s.yml:2:40: a key's value must be a number/],
    ["{ keys: [[0, { keys: [[0, 1]] }]] }", /^s.yml:2:40: a key's value must be a number/],
    ["{ keys: [[0, 1]], ease: smoth }", /^s.yml:2:51: unknown ease "smoth". Did you mean "smooth"/],
    ["{ keys: [[0, [1, 2, 3]]] }", /^s.yml:2:40: frame 0, at 0 s: each value of translate must be a number/],
  ]) {
    it(`refuse ${track}`, async () => expect((await faultsOf(sliding(track)))[0]).to.match(message));
  }

  it("name the line and the frame where a transform is singular, and only there", async () => {
    const text = (from) => `- add: sphere\n  transform: [[scale, { keys: [[0, ${from}], [2, -1]] }, 1, 1]]${CLOCK}`;
    const { animation } = await staged(text(1), { file: "s.yml" });
    expect((await failure(animation.at(1))).message).to.match(/^s.yml:2:15: frame 10, at 1 s: this scale is singular/);
    expect((await animation.at(1.5)).world.objects[0].transform[0][0]).to.equal(-0.5);
    expect((await faultsOf(text(0)))[0]).to.match(/^s.yml:2:15: frame 0, at 0 s: this scale is singular/);
  });

  it("warn of an angle that looks like degrees, in any key", async () => {
    const { warnings } = await staged(`- { add: cube, transform: [[rotate-y, { keys: [[0, 0], [2, 360]] }]] }${CLOCK}`);
    expect(warnings.map(({ message }) => message)).to.deep.equal([
      "360 is taken as radians. If it is degrees, write 360deg",
    ]);
  });

  it("last until the last key if the scene has no clock, with a warning", async () => {
    const { animation, warnings } = await staged("- { add: cylinder, max: { keys: [[0, 1], [3, 2]] } }");
    expect(animation).to.include({ duration: 3, fps: 24 });
    expect(warnings[0].message).to.include('no "- add: animation"');
  });
});

describe("add: animation", () => {
  for (const [text, message] of [
    ["- { add: animation }", /^s.yml:1:3: this animation needs "duration"/],
    ["- { add: animation, duration: 0 }", /^s.yml:1:31: duration must be more than 0/],
    ["- { add: animation, duration: 1, shutter: 2 }", /^s.yml:1:43: shutter must be 1 or less/],
    ["- { add: animation, duration: 1e6 }", /^s.yml:1:31: .*frames.*LIMITS.frames/],
    ["- { add: animation, duration: { keys: [[0, 1]] } }", /^s.yml:1:31: duration must be a number/],
    ["- { add: group, children: [{ add: animation, duration: 1 }] }", /^s.yml:1:35: only shapes can stand here/],
    [
      "- { add: camera, width: { keys: [[0, 4]] }, field-of-view: 1, from: [0, 0, 1], to: [0, 0, 0] }",
      /^s.yml:1:25: all frames are of one size/,
    ],
  ]) {
    it(`refuses ${text}`, async () => expect((await faultsOf(text))[0]).to.match(message));
  }

  it('leaves a shape that is defined as "animation" its name', async () => {
    const own = "- { define: animation, value: { add: cube } }\n- { add: animation }";
    for (const [text, duration] of [[own], [own + CLOCK, 4]]) {
      const { world, animation } = await staged(text, { strict: true });
      expect(world.objects.map(({ kind }) => kind)).to.deep.equal(["cube"]);
      expect(animation?.duration).to.equal(duration);
    }
  });

  it('takes "keys" on a shape for an unknown key', async () => {
    const { warnings, animation } = await staged("- { add: cube, keys: 88 }");
    expect([warnings.length, animation]).to.deep.equal([1, undefined]);
  });
});

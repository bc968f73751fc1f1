// A world that was spread, changed in place or stored must look like one that was made that way.
import { deserialize, serialize } from "node:v8";
import { expect } from "chai";
import { compile, raycast, renderImage } from "../../src/engine/index.js";
import * as R from "../../src/index.js";
import { renderPaths } from "../../src/path-tracing.js";
import { ballGeometry, randomCamera, randomWorld } from "../engine/random-worlds.js";

const view = (x = 0) => R.viewTransform(R.point(x, 1.5, -6), R.point(0, 0, 0), R.vector(0, 1, 0));
const CAMERA = R.camera(12, 9, 1, view());
const lights = [R.pointLight(R.point(-10, 10, -10), R.WHITE)];
const worldOf = (...objects) => R.world({ objects, lights });
const moved = () => R.translation(1.5, 0.5, 0);
const crowd = (count) => Array.from({ length: count }, (_, i) => R.sphere({ transform: R.translation(3 * i, -50, 0) }));
const ahead = (x = 0, y = 0) => R.ray(R.point(x, y, -5), R.vector(0, 0, 1));
const seenBy = (world, ray = ahead()) => R.hit(R.intersectWorld(world, ray))?.object;
const CORNERS = [R.point(-2, -1, 0), R.point(2, -1, 0), R.point(0, 2, 0)] as const;
const stripes = (options = {}) => R.stripePattern(R.WHITE, R.color(1, 0, 0), options);
const panel = (x) => R.areaLight(R.point(x, 5, -5), R.vector(1, 0, 0), 2, R.vector(0, 1, 0), 1, R.WHITE);
const painted = (pattern) => R.plane({ material: R.material({ pattern }) });

const TRACERS = {
  library: (camera, world) => R.render(camera, world),
  kernel: (camera, world) => renderImage(camera, world, { threads: 1 }),
  reference: (camera, world) => renderImage(camera, world, { backend: "reference" }),
};

const rounded = (pixels) => Array.from(pixels, (value: number) => value.toFixed(6));

/** Each case is drawn, edited, and drawn again. `edit` may give a new world or camera. */
async function expectEditSeen(world, edit, wanted, wantedCamera = CAMERA) {
  const before = await Promise.all(Object.values(TRACERS).map((trace) => trace(CAMERA, world)));
  const edited = { world, camera: CAMERA, ...edit() };
  for (const [i, [name, trace]] of Object.entries(TRACERS).entries()) {
    const { pixels } = await trace(edited.camera, edited.world);
    expect(rounded(pixels), name).to.eql(rounded((await trace(wantedCamera, wanted)).pixels));
    expect(rounded(pixels), name).not.to.eql(rounded(before[i].pixels));
  }
}

describe("a copy made by spreading", () => {
  const cases = {
    "a shape with a new transform": [R.sphere(), { transform: moved() }, R.sphere({ transform: moved() })],
    "a group with a new transform": [
      R.group([R.cube()]),
      { transform: moved() },
      R.group([R.cube()], { transform: moved() }),
    ],
    "a group with new children": [R.group(crowd(1)), { children: [R.cube()] }, R.group([R.cube()])],
    "a CSG shape with a new operand": [
      R.csg("union", ...crowd(2)),
      { right: R.cube() },
      R.csg("union", ...crowd(1), R.cube()),
    ],
    "a cylinder with a new end": [
      R.cylinder({ minimum: 0, maximum: 1 }),
      { minimum: -2 },
      R.cylinder({ minimum: -2, maximum: 1 }),
    ],
    "a triangle with a new corner": [
      R.triangle(...CORNERS),
      { p3: R.point(0, 2, 3) },
      R.triangle(CORNERS[0], CORNERS[1], R.point(0, 2, 3)),
    ],
  };
  for (const [title, [shape, fields, wanted]] of Object.entries(cases)) {
    it(`is right for ${title}`, () =>
      expectEditSeen(worldOf(shape), () => ({ world: worldOf({ ...shape, ...fields }) }), worldOf(wanted)));
  }

  it("is right for a pattern with a new transform", () => {
    const [pattern, transform] = [stripes(), R.rotationY(1)];
    const edit = () => ({ world: worldOf(painted({ ...pattern, transform })) });
    return expectEditSeen(worldOf(painted(pattern)), edit, worldOf(painted(stripes({ transform }))));
  });

  const [slant, high] = [R.vector(2, -4, 4), R.point(0, 4, -4)];
  for (const [light, fields, wanted] of [
    [panel(-4), { corner: R.point(4, 5, -5) }, panel(4)],
    [R.directionalLight(R.vector(0, 0, 1), R.WHITE), { direction: slant }, R.directionalLight(slant, R.WHITE)],
    [R.spotLight(high, R.vector(0, 0, 1), 0.4, R.WHITE), { direction: slant }, R.spotLight(high, slant, 0.4, R.WHITE)],
  ]) {
    it(`is right for a light of the kind ${light.kind} with a new ${Object.keys(fields)[0]}`, () => {
      const litBy = (each) => R.world({ objects: [R.sphere()], lights: [each] });
      return expectEditSeen(litBy(light), () => ({ world: litBy({ ...light, ...fields }) }), litBy(wanted));
    });
  }

  for (const [fields, wanted] of [
    [{ transform: view(3) }, R.camera(12, 9, 1, view(3))],
    [{ hsize: 7, vsize: 10 }, R.camera(7, 10, 1, view())],
    [{ fieldOfView: 0.5 }, R.camera(12, 9, 0.5, view())],
  ]) {
    it(`is right for a camera with a new ${Object.keys(fields)[0]}`, () => {
      const world = worldOf(R.cube());
      return expectEditSeen(world, () => ({ camera: { ...CAMERA, ...fields } }), world, wanted);
    });
  }

  it("is refused, by name, if its constructor would refuse it", async () => {
    const bad = {
      transform: [CAMERA, worldOf({ ...R.sphere(), transform: R.scaling(1, 0, 1) })],
      minimum: [CAMERA, worldOf({ ...R.cone(), minimum: NaN })],
      p2: [CAMERA, worldOf({ ...R.triangle(...CORNERS), p2: [1, 2, 3] })],
      material: [CAMERA, worldOf({ ...R.sphere(), material: { color: R.WHITE } })],
      diffuse: [CAMERA, worldOf({ ...R.sphere(), material: { ...R.material(), diffuse: NaN } })],
      "lights[0].position": [CAMERA, R.world({ lights: [{ ...panel(0), position: R.point(9, 9, 9) }] })],
      fieldOfView: [{ ...CAMERA, fieldOfView: 60 }, worldOf()],
      "lights[0].intensity": [CAMERA, R.world({ lights: [{ ...lights[0], intensity: 1 }] })],
    };
    for (const [name, [camera, world]] of Object.entries(bad)) {
      for (const trace of Object.values(TRACERS)) {
        const error = await (async () => trace(camera, world))().catch((thrown) => thrown);
        expect(error, name).to.be.instanceOf(R.ArgumentError).and.include({ argument: name });
      }
    }
  });
});

describe("an edit in place", () => {
  for (const count of [3, 9, 40]) {
    it(`is seen by the next ray in a list of ${count}, at any depth`, () => {
      const inner = R.group(crowd(count));
      const world = worldOf(...crowd(count), R.group([inner]));
      const [first, second] = [R.sphere(), R.cube()];
      for (const list of [world.objects, inner.children]) {
        expect(seenBy(world)).to.equal(undefined);
        list.push(first);
        expect(seenBy(world)).to.equal(first);
        list.pop();
        expect(seenBy(world)).to.equal(undefined);
        const [old] = list.splice(0, 1, second);
        expect(seenBy(world)).to.equal(second);
        list[0] = old;
      }
    });

    it(`of a transform is seen by the next picture of ${count} shapes`, () => {
      const shapes = crowd(count);
      const edit = () => void (shapes[0].transform = moved());
      return expectEditSeen(worldOf(R.group(shapes)), edit, worldOf(R.sphere({ transform: moved() })));
    });
  }

  it("of a transform is seen by the next ray among hundreds of shapes", () => {
    const shapes = crowd(300);
    const world = worldOf(R.group(shapes));
    expect(seenBy(world)).to.equal(undefined);
    shapes[7].transform = R.scaling(2, 2, 2);
    expect(seenBy(world)).to.equal(shapes[7]);
  });

  it("among thousands of shapes is seen at once if the world's list grows, and else within a few rays", () => {
    const inner = R.group(crowd(1500));
    const world = R.world({ objects: [...crowd(1500), inner] });
    const seenSoon = () => Array.from({ length: 8 }, () => seenBy(world)).at(-1);
    expect(seenBy(world)).to.equal(undefined);
    const at = (z) => R.sphere({ transform: R.translation(0, 0, z) });
    world.objects.push(at(30));
    expect(seenBy(world)).to.equal(world.objects.at(-1));
    world.objects[1400] = at(20);
    expect(seenSoon()).to.equal(world.objects[1400]);
    inner.children[900].transform = R.translation(0, 0, 10);
    expect(seenSoon()).to.equal(inner.children[900]);
  });

  it("of one number in a matrix is seen by the next ray", () => {
    const shapes = crowd(9);
    const world = worldOf(R.group(shapes));
    expect(seenBy(world)).to.equal(undefined);
    shapes[0].transform[1][3] = 0;
    expect(seenBy(world)).to.equal(shapes[0]);
    expect(R.boundsOf(world.objects[0]).max.y).to.equal(1);
  });

  for (const rings of [5, 12]) {
    it(`of a mesh's ${rings} rings is seen by a new mesh, and by the next picture of the old one`, async () => {
      const geometry = ballGeometry(rings);
      const shift = (by) =>
        geometry.positions.forEach((value, i) => (geometry.positions[i] = i % 3 ? value : value + by));
      const copy = (by) =>
        worldOf(R.group([R.mesh({ ...geometry, positions: geometry.positions.map((v, i) => (i % 3 ? v : v + by)) })]));
      const world = worldOf(R.group([R.mesh(geometry)]));
      await expectEditSeen(world, () => (shift(2), { world: worldOf(R.group([R.mesh(geometry)])) }), copy(2));
      await expectEditSeen(world, () => shift(-4), copy(-4));
      shift(12);
      expect(seenBy(worldOf(R.mesh(geometry)), ahead(10))).to.include({ geometry });
    });
  }

  it("reaches the lamps that paths aim at", () => {
    const lamp = (x) =>
      R.sphere({ transform: R.translation(x, 3, 0), material: R.material({ emission: R.color(9, 9, 9) }) });
    const draw = (world) => renderPaths(CAMERA, world, { samples: 2, depth: 1 }).pixels;
    const world = R.world({ objects: [R.plane(), lamp(-2)] });
    draw(world);
    world.objects.push(lamp(2));
    expect(draw(world)).to.eql(draw(R.world({ objects: [R.plane(), lamp(-2), lamp(2)] })));
    world.objects[1].material.emission = R.BLACK;
    expect(draw(world)).to.eql(draw(structuredClone(world)));
  });

  it("that puts a group inside itself is refused", () => {
    const loop = R.group([R.sphere()]);
    loop.children.push(loop);
    for (const use of [() => R.intersect(loop, ahead()), () => compile(worldOf(loop))]) {
      expect(use).to.throw(R.LimitError, /nesting/);
    }
  });

  it("after compiling is warned of, when the compiled world is drawn", async () => {
    const edits = [
      () => {},
      (world) => world.objects[0].children.push(R.cube()),
      (world) => (world.objects[0].children[0].material.ambient = 1),
      (world) => (world.objects[1].geometry.positions[0] = 0.5),
      (world) => world.lights.pop(),
    ];
    for (const [i, edit] of edits.entries()) {
      const world = worldOf(R.group([R.glassSphere()]), R.mesh(ballGeometry(20)));
      const [compiled, warnings] = [compile(world), []];
      edit(world);
      await renderImage(CAMERA, compiled, { threads: 1, onWarning: (text) => warnings.push(text) });
      expect(warnings.join()).to.match(i === 0 ? /^$/ : /Compile it again/);
    }
  });

  it("leaves the ray queries of a compiled world as they were, normals too", () => {
    const world = worldOf(R.sphere());
    const compiled = compile(world);
    world.objects[0].transform = moved();
    expect(raycast(compiled, ahead())).to.deep.include({ t: 4, normal: R.vector(0, 0, -1) });
  });
});

describe("a stored world", () => {
  const throughJson = (value) => JSON.parse(JSON.stringify(value));

  it("looks the same after node:v8's serialize", async () => {
    for (let seed = 0; seed < 2; seed++) {
      const [camera, world] = [randomCamera(seed), randomWorld(seed)];
      const stored = deserialize(serialize({ camera, world }));
      for (const trace of [TRACERS.library, TRACERS.kernel]) {
        expect((await trace(stored.camera, stored.world)).pixels).to.eql((await trace(camera, world)).pixels);
      }
    }
  });

  it("keeps its endless shapes through JSON", () => {
    const world = worldOf(
      R.group([painted(stripes()), R.cylinder({ closed: true }), R.cone({ maximum: 1, transform: moved() })]),
    );
    return expectEditSeen(worldOf(), () => throughJson({ world, camera: CAMERA }), world);
  });

  it("is refused, with the cure, if JSON has spoilt its arrays", () => {
    const photo = painted(R.textureMap(R.uvImage(R.canvas(2, 2)), "planar"));
    for (const shape of [R.mesh(ballGeometry(3)), photo]) {
      const world = throughJson(worldOf(shape));
      for (const use of [() => R.render(CAMERA, world), () => compile(world)]) {
        expect(use).to.throw(R.ArgumentError, /typed array.*structuredClone/);
      }
    }
  });
});

import { assert, expect } from "chai";
import * as rl from "../../src/index.js";

const { point, vector, WHITE, BLACK, LIMITS } = rl;
const origin = point(0, 0, 0);
const up = vector(0, 1, 0);
const flat = rl.scaling(1, 0, 1);
const view = rl.camera(2, 2, 1);
const stripes = rl.stripePattern(WHITE, BLACK);
const checkers = rl.uvCheckers(2, 2, WHITE, BLACK);
const geometry = { positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0), indices: Uint32Array.of(0, 1, 2) };
const panel = (usteps: number, options = {}) => rl.areaLight(origin, vector(1, 0, 0), usteps, up, 1, WHITE, options);

/** What a caller without types might pass. */
const untyped = (value: unknown) => value as never;

function repeat<T>(times: number, start: T, wrap: (inner: T) => T) {
  return Array.from({ length: times }).reduce(wrap, start);
}

function refuses(title: string, type: typeof rl.ArgumentError, cases: [argument: string, call: () => unknown][]) {
  describe(title, () => {
    for (const [argument, call] of cases) {
      it(`names ${argument} in ${String(call).replace(/^\(\) => |rl\./g, "")}`, () => {
        const error = assert.throws(call, type) as unknown as rl.ArgumentError;
        expect(error).to.be.instanceOf(rl.RaylightError).and.include({ name: type.name, argument });
        expect(error.message.slice(0, argument.length + 1)).to.equal(`${argument} `);
      });
    }
  });
}

refuses("a transform that cannot be undone", rl.ArgumentError, [
  ["matrix", () => rl.inverse(flat)],
  ["transform", () => rl.sphere({ transform: flat })],
  ["transform", () => rl.group([], { transform: rl.shearing(1, 0, 1, 0, 0, 0) })],
  ["transform", () => rl.cube({ transform: rl.chain(rl.rotationX(0.3), flat, rl.rotationZ(0.7)) })],
  ["transform", () => rl.withOptions(rl.cube(), { transform: flat })],
  ["transform", () => rl.ringPattern(WHITE, BLACK, { transform: flat })],
  ["transform", () => rl.camera(2, 2, 1, flat)],
  ["transform", () => rl.plane({ transform: rl.submatrix(rl.IDENTITY, 0, 0) })],
  ["transform", () => rl.plane({ transform: rl.transpose(rl.translation(1, 2, 3)) })],
  ["to", () => rl.viewTransform(origin, origin, up)],
  ["up", () => rl.viewTransform(origin, point(0, 5, 0), up)],
]);

refuses("a NaN, an infinity or no number at all", rl.ArgumentError, [
  ["y", () => point(0, NaN, 0)],
  ["z", () => vector(0, 0, untyped("1"))],
  ["blue", () => rl.color(0, 0, untyped(undefined))],
  ["rows", () => rl.matrix([[NaN]])],
  ["x", () => rl.translation(NaN, 0, 0)],
  ["z", () => rl.scaling(1, 1, Infinity)],
  ["radians", () => rl.rotationY(NaN)],
  ["zx", () => rl.shearing(0, 0, 0, 0, NaN, 0)],
  ["direction", () => rl.ray(origin, rl.divide(up, 0))],
  ["t", () => rl.intersection(NaN, rl.sphere())],
  ["maximum", () => rl.cone({ maximum: NaN })],
  ["diffuse", () => rl.material({ diffuse: NaN })],
  ["ambient", () => rl.sphere({ material: { ...rl.material(), ambient: NaN } })],
  ["intensity", () => rl.pointLight(origin, rl.scaleColor(WHITE, NaN))],
  ["color", () => rl.writePixel(rl.canvas(1, 1), 0, 0, rl.scaleColor(WHITE, NaN))],
  ["weight", () => rl.blendedPattern(WHITE, BLACK, { weight: NaN })],
  ["positions", () => rl.mesh({ ...geometry, positions: geometry.positions.map(() => NaN) })],
]);

refuses("a number out of range", rl.ArgumentError, [
  ["width", () => rl.canvas(0, 5)],
  ["height", () => rl.canvas(5, 2.5)],
  ["x", () => rl.pixelAt(rl.canvas(3, 2), 3, 0)],
  ["y", () => rl.writePixel(rl.canvas(3, 2), 0, 2, WHITE)],
  ["y", () => rl.pixelAt(rl.canvas(3, 2), 0, -1)],
  ["vsize", () => rl.camera(5, 0, 1)],
  ["width", () => rl.resizeCamera(view, { width: 0 })],
  ["height", () => rl.resizeCamera(view, { height: NaN })],
  ["fieldOfView", () => rl.camera(5, 5, 60)],
  ["aperture", () => rl.camera(5, 5, 1, rl.IDENTITY, { aperture: -1 })],
  ["focalDistance", () => rl.camera(5, 5, 1, rl.IDENTITY, { focalDistance: 0 })],
  ["refractiveIndex", () => rl.material({ refractiveIndex: 0 })],
  ["roughness", () => rl.material({ roughness: 2 })],
  ["minimum", () => rl.cylinder({ minimum: 2, maximum: 1 })],
  ["row", () => rl.submatrix(rl.IDENTITY, 4, 0)],
  ["column", () => rl.cofactor(rl.IDENTITY, 0, -1)],
  ["usteps", () => panel(0)],
  ["threshold", () => rl.subdivide(rl.group(), 0)],
  ["samples", () => rl.render(view, rl.world(), { samples: 0 })],
  ["seed", () => rl.render(view, rl.world(), { seed: 2 ** 32 })],
  ["indices", () => rl.mesh({ ...geometry, indices: Uint32Array.of(0, 1, 3) })],
  ["uvIndices", () => rl.mesh({ ...geometry, uvs: Float64Array.of(0, 0), uvIndices: Uint32Array.of(0, 0, 1) })],
]);

refuses("an unknown option or choice", rl.ArgumentError, [
  ["colour", () => rl.material(untyped({ colour: WHITE }))],
  ["color", () => rl.sphere(untyped({ color: WHITE }))],
  ["min", () => rl.cylinder(untyped({ min: 0 }))],
  ["closed", () => rl.withOptions(rl.cone(), untyped({ closed: true }))],
  ["amount", () => rl.stripePattern(WHITE, BLACK, untyped({ amount: 1 }))],
  ["light", () => rl.world(untyped({ light: [] }))],
  ["jittered", () => panel(1, { jittered: true })],
  ["focus", () => rl.camera(2, 2, 1, rl.IDENTITY, untyped({ focus: 3 }))],
  ["threads", () => rl.render(view, rl.world(), untyped({ threads: 2 }))],
  ["options", () => rl.cube(untyped(null))],
  ["operation", () => rl.csg(untyped("xor"), rl.sphere(), rl.cube())],
  ["mapping", () => rl.textureMap(checkers, untyped("conical"))],
]);

refuses("one kind of value in place of another", rl.ArgumentError, [
  ["origin", () => rl.ray(up, up)],
  ["direction", () => rl.ray(origin, origin)],
  ["rows", () => rl.matrix([[1, 2]])],
  ["b", () => rl.multiplyMatrices(rl.IDENTITY, [[1]])],
  ["color", () => rl.material({ color: untyped([1, 0, 0]) })],
  ["pattern", () => rl.material({ pattern: untyped(checkers) })],
  ["material", () => rl.sphere({ material: untyped({ color: WHITE }) })],
  ["shadow", () => rl.sphere({ shadow: untyped("no") })],
  ["closed", () => rl.cone({ closed: untyped(1) })],
  ["jitter", () => panel(1, { jitter: "false" })],
  ["children", () => rl.group(untyped(rl.sphere()))],
  ["children[1]", () => rl.group([rl.sphere(), untyped(rl.sphere)])],
  ["lights", () => rl.world({ lights: untyped(panel(1)) })],
  ["lights[0]", () => rl.world({ lights: [untyped(origin)] })],
  ["camera", () => rl.render(untyped(rl.world()), untyped(view))],
  ["world", () => rl.render(view, untyped([rl.sphere()]))],
  ["uvPattern", () => rl.textureMap(untyped(stripes), "planar")],
  ["faces.front", () => rl.cubeMap(untyped({ left: checkers }))],
  ["canvas", () => rl.uvImage(untyped("earth.png"))],
  ["colorAt", () => rl.customPattern(untyped(WHITE))],
  ["definition.localNormalAt", () => rl.customShape(untyped({ localIntersect: () => [] }))],
  ["indices", () => rl.mesh({ ...geometry, indices: untyped([0, 1, 2]) })],
  ["normals", () => rl.mesh({ ...geometry, normals: untyped(new Int32Array(9)) })],
  ["uvIndices", () => rl.mesh({ ...geometry, uvs: new Float64Array(6), uvIndices: new Uint32Array(6) })],
  ["shape", () => rl.normalAt(rl.group(), origin)],
  ["hit", () => rl.normalAt(rl.mesh(geometry), origin)],
]);

refuses("an input past LIMITS", rl.LimitError, [
  ["width", () => rl.canvas(LIMITS.pictureSide + 1, 1)],
  ["hsize × vsize", () => rl.camera(LIMITS.pictureSide, LIMITS.pictureSide, 1)],
  ["samples", () => rl.render(view, rl.world(), { samples: LIMITS.samples + 1 })],
  ["depth", () => rl.render(view, rl.world(), { depth: LIMITS.depth + 1 })],
  ["usteps", () => panel(LIMITS.lightSteps + 1)],
  ["nesting", () => repeat(LIMITS.nesting, rl.group(), (inner) => rl.group([inner]))],
  ["the number of shapes", () => repeat(40, rl.group(), (inner) => rl.group([inner, inner]))],
  ["pattern nesting", () => repeat(LIMITS.nesting, stripes, (inner) => rl.stripePattern(inner, BLACK))],
  ["pattern lookups", () => repeat(40, stripes, (inner) => rl.gradientPattern(inner, inner))],
]);

describe("an input just within LIMITS", () => {
  it("renders groups and patterns nested as deep as may be", () => {
    const pattern = repeat(LIMITS.nesting - 1, stripes, (inner) => rl.stripePattern(inner, inner));
    const ball = rl.sphere({ material: rl.material({ pattern, ambient: 1, diffuse: 0, specular: 0 }) });
    const nest = repeat(LIMITS.nesting - 1, rl.group([ball]), (inner) => rl.group([inner]));
    const scene = rl.world({ objects: [nest], lights: [rl.pointLight(point(0, 0, -9), WHITE)] });
    expect(rl.colorAt(scene, rl.ray(point(0.5, 0, -5), vector(0, 0, 1)))).to.eql(WHITE);
  });
});

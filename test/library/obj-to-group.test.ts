import { expect } from "chai";
import { ArgumentError, intersect, material, normalAt, point, position, ray, vector } from "../../src/index.js";
import { objToGroup, parseObj } from "../../src/io/index.js";

/** A roof whose ridge runs along z. The second slope has copies of the ridge's vertices, as at a seam. */
const ROOF = `v -1 0 0\nv -1 0 1\nv 0 1 1\nv 0 1 0\nv 0 1 0\nv 0 1 1\nv 1 0 1\nv 1 0 0\n`;
const SLOPES = "f 1 2 3 4\nf 5 6 7 8\n";

function normalFromAbove(shape, x) {
  const down = ray(point(x, 5, 0.3), vector(0, -1, 0));
  const [hit] = intersect(shape, down);
  return normalAt(hit.object, position(down, hit.t), hit);
}

describe("objToGroup", () => {
  it("makes one mesh with no material of its own, whatever the groups", () => {
    const model = parseObj(`${ROOF}g a\nf 1 2 3 4\ng b\nusemtl unknown\nf 5 6 7 8`);
    const { children } = objToGroup(model);
    expect(children).to.have.length(1);
    expect(children[0].geometry).to.equal(model.geometry);
    expect(children[0]).not.to.have.property("material");
  });

  it("makes a mesh for each material, and they share their vertices", () => {
    const [red, blue] = [material({ ambient: 0.2 }), material({ ambient: 0.3 })];
    const model = parseObj(`${ROOF}f 1 2 3\nusemtl red\nf 2 3 4\nusemtl blue\nf 3 4 5\nusemtl red\nf 4 5 6`);
    const { children } = objToGroup(model, { materials: new Map(Object.entries({ red, blue })) });
    expect(children.map((child) => [child.material, [...child.geometry.indices]])).to.eql([
      [undefined, [0, 1, 2]],
      [red, [1, 2, 3, 3, 4, 5]],
      [blue, [2, 3, 4]],
    ]);
    for (const child of children) expect(child.geometry.positions).to.equal(model.geometry.positions);
  });

  it("makes an empty group of a model with no faces", () => expect(objToGroup(parseObj(ROOF)).children).to.eql([]));

  it("normalizes to the cube from −1 to 1, keeping proportions and ignoring stray vertices", () => {
    const model = parseObj("v 10 10 10\nv 18 10 10\nv 10 14 12\nv 500 0 0\nf 1 2 3");
    const { bounds } = objToGroup(model, { normalize: true });
    expect(bounds).to.eql({ min: point(-1, -0.5, -0.25), max: point(1, 0.5, 0.25) });
    expect(model.bounds.min).to.eql(point(10, 10, 10));
  });

  it("normalizes a model that is a single point", () => {
    expect(objToGroup(parseObj("v 3 3 3\nf 1 1 1"), { normalize: true }).bounds.max).to.eql(point(0, 0, 0));
  });

  it("smooths across a seam, and only when asked", () => {
    const model = parseObj(ROOF + SLOPES);
    expect(Math.abs(normalFromAbove(objToGroup(model), 1e-9).y)).to.be.closeTo(Math.SQRT1_2, 1e-9);
    expect(normalFromAbove(objToGroup(model, { creaseAngle: 2 }), 1e-9).y).to.be.closeTo(1, 1e-9);
  });

  /** How far the normal at the ridge is from upright: 0 if the ridge is smooth. */
  const lean = (text, options) => Math.abs(normalFromAbove(objToGroup(parseObj(text), options), 1e-9).x);
  const roofOf = (degrees) => ROOF.replaceAll(/^v 0 1/gm, `v 0 ${Math.tan((degrees * Math.PI) / 360).toFixed(6)}`);

  it("keeps edges of the crease angle or more", () => {
    expect(lean(roofOf(59) + SLOPES, { smooth: true })).to.be.closeTo(0, 1e-6);
    expect(lean(roofOf(60) + SLOPES, { smooth: true })).to.be.closeTo(0.5, 1e-6);
    expect(lean(roofOf(60) + SLOPES, { creaseAngle: 1 })).to.be.closeTo(0.5, 1e-6);
    expect(() => lean(ROOF + SLOPES, { creaseAngle: 30 })).to.throw(ArgumentError, "radians");
  });

  const groupings = [
    ["s 1", "", {}, 0],
    ["s on", "s off\ns on", { creaseAngle: 2 }, 0],
    ["s 1", "s 2", {}, Math.SQRT1_2],
    ["s 1", "s off", { creaseAngle: 2 }, Math.SQRT1_2],
    ["s 0", "", {}, Math.SQRT1_2],
    ["s off", "", { creaseAngle: 2 }, 0],
    ["s 1", "", { smooth: true }, Math.SQRT1_2],
  ];
  for (const [first, second, options, expected] of groupings) {
    it(`${expected ? "keeps" : "smooths"} a ridge between ${JSON.stringify([first, second, options])}`, () => {
      expect(lean(`${ROOF}${first}\nf 1 2 3 4\n${second}\nf 4 3 7 8`, options)).to.be.closeTo(expected, 1e-6);
    });
  }

  it("keeps a cap flat where a great many of its triangles meet", () => {
    const count = 200;
    const ring = (y) => Array.from({ length: count }, (_, i) => `v ${Math.cos(i / 31.9)} ${y} ${Math.sin(i / 31.9)}\n`);
    const top = Array.from({ length: count }, (_, i) => i + 1);
    const sides = top.map((i) => `f ${i} ${i + count} ${(i % count) + 1 + count} ${(i % count) + 1}\n`);
    const shape = objToGroup(parseObj([...ring(1), ...ring(0), ...sides, `f ${top.join(" ")}`].join("")), {
      smooth: true,
    });
    expect(Math.abs(normalFromAbove(shape, 0.9).y)).to.be.closeTo(1, 1e-9);
  });

  it("keeps the normals that the file has", () => {
    const shape = objToGroup(parseObj(`${ROOF}vn 0 0 1\nf 1//1 2//1 3//1 4//1\nf 5 6 7 8`), { creaseAngle: 2 });
    expect(normalFromAbove(shape, -0.5)).to.eql(vector(0, 0, 1));
    expect(normalFromAbove(shape, 1e-9).y).to.be.closeTo(1, 1e-9);
  });

  it("leaves flat two faces that lie back to back", () => {
    const shape = objToGroup(parseObj(`${ROOF}f 1 2 3 4\nf 4 3 2 1`), { smooth: true });
    expect(Math.abs(normalFromAbove(shape, -0.5).y)).to.be.closeTo(Math.SQRT1_2, 1e-9);
  });

  it("refuses options that it does not know", () => {
    expect(() => objToGroup(parseObj(ROOF), { normalise: true })).to.throw(ArgumentError, "normalise");
    expect(() => objToGroup(parseObj(ROOF), { materials: {} })).to.throw(ArgumentError, "Map");
  });
});

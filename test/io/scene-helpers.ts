import { assert } from "chai";
import { ParseError } from "../../src/index.js";
import { parseScene } from "../../src/io/index.js";

/** A camera and a light, to follow the lines under test so that those keep their line numbers. */
export const STAGE = `
- add: camera
  width: 8
  height: 6
  field-of-view: 1
  from: [0, 0, -5]
  to: [0, 0, 0]
- add: light
  at: [-10, 10, -10]
`;

export const staged = (text, options = {}) => parseScene(text + STAGE, options);

/** The objects of a scene that must have no warnings. */
export async function objectsOf(text, options = {}) {
  return (await staged(text, { strict: true, ...options })).world.objects;
}

export async function failure(promise) {
  const outcome = await promise.catch((error) => error);
  assert.instanceOf(outcome, ParseError);
  return outcome;
}

/** The lines of the message for a scene that must be refused. */
export async function faultsOf(text, options = {}) {
  return (await failure(staged(text, { file: "s.yml", ...options }))).message.split("\n");
}

/** Items that each use the one before twice. */
export function doubling(levels, first, next) {
  return [first, ...Array.from({ length: levels }, (_, i) => next(i + 1, i))].join("\n");
}

/** Every kind of item and key, in the spellings that the JSON Schema knows. */
export const EVERYTHING = `
- add: camera
  width: 6
  height: 4
  field-of-view: 60deg
  from: [0, 1.5, -6]
  to: [0, 0.5, 0]
  up: [0, 1, 0]
  aperture: 0.1
  focal-distance: 6
- add: light
  at: [-10, 10, -10]
  intensity: [1, 1, 1]
- add: light
  corner: [1, 5, -3]
  uvec: [1, 0, 0]
  vvec: [0, 0, 1]
  usteps: 2
  vsteps: 1
  jitter: true
- add: environment
  pattern: { type: gradient, colors: [[0.2, 0.3, 0.9], [1, 1, 1]] }
- define: red
  value: [1, 0, 0]
- define: glass
  value: &glass { color: red, reflective: 0.9, transparency: 0.9, refractive-index: 1.5, shininess: 300 }
- define: lamp
  extend: glass
  value: { emission: [2, 2, 1], roughness: 0.5 }
- define: small
  value:
    - [scale, 0.5, 0.5, 0.5]
    - [rotate-y, pi/4]
- define: peg
  value:
    add: cylinder
    min: 0
    max: 1
    closed: true
    transform: [small]
- define: tall-peg
  extend: peg
  value: { max: 2 }
- add: plane
  material:
    <<: *glass
    ambient: 0.2
    pattern:
      type: blended
      weight: 0.3
      colors:
        - { type: stripes, colors: [red, [1, 1, 1]], transform: small }
        - { type: perturbed, amount: 0.4, pattern: { type: rings, colors: [[0, 0, 1], red] } }
- add: group
  material: lamp
  shadow: false
  transform:
    - [shear, 0.1, 0, 0, 0, 0, 0]
    - [translate, 1, 0, 0]
  children:
    - add: tall-peg
    - { add: cone, min: -1, max: 0 }
    - { add: triangle, p1: [0, 1, 0], p2: [-1, 0, 0], p3: [1, 0, 0] }
    - add: obj
      file: wedge.obj
      smooth: true
      normalize: true
      material:
        pattern: { type: map, mapping: mesh, uv_pattern: { type: image, file: flag.ppm } }
- add: csg
  operation: difference
  left:
    type: cube
    material:
      pattern:
        type: map
        mapping: cube
        left: &face { type: checkers, width: 2, height: 2, colors: [red, [0, 1, 0]] }
        right: *face
        front: { type: align_check, colors: { main: red, ul: red, ur: red, bl: red, br: [0, 0, 1] } }
        back: *face
        up: *face
        down: *face
  right: { add: sphere, material: glass, transform: [[scale, 1.3, 1.3, 1.3]] }
`;

export const FILES = new Map([
  ["wedge.obj", "v 0 0 0\nv 4 0 0\nv 0 4 0\nv 0 0 4\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\nf 1/1 3/2 4/3\n"],
  ["flag.ppm", "P3\n2 1\n255\n255 0 0 0 0 255\n"],
  ["painted.obj", "mtllib paint.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 4\nusemtl blue\nf 1 2 3\n"],
  ["paint.mtl", "newmtl blue\nKd 0 0 1\n"],
]);

export const resolve = (path) => FILES.get(path);

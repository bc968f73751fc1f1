// Prints the bytes of heap that each function of raylight/fast takes for a call, once V8 has optimised it.
import { getHeapStatistics } from "node:v8";
import * as fast from "raylight/fast";

const CALLS = 20_000;
const [a, b, v] = [fast.vec4(0.1, 0.2, 0.3, 0), fast.vec4(1.5, -2.5, 3.5, 1), fast.vec4()];
const [m, out] = [fast.rotationX(0.3, fast.mat4()), fast.mat4()];
const [ray, rayOut] = [fast.ray4(b, a), fast.ray4()];
const [tuple, matrix] = [fast.toTuple(b), fast.toMatrix(m)];

const calls = {
  set: () => fast.set(0.5, 1.5, 2.5, 3.5, v),
  fromTuple: () => fast.fromTuple(tuple, v),
  add: () => fast.add(a, b, v),
  subtract: () => fast.subtract(a, b, v),
  negate: () => fast.negate(a, v),
  multiply: () => fast.multiply(a, 0.5, v),
  divide: () => fast.divide(a, 0.3, v),
  multiplyColors: () => fast.multiplyColors(a, b, v),
  normalize: () => fast.normalize(a, v),
  cross: () => fast.cross(a, b, v),
  reflect: () => fast.reflect(a, b, v),
  fromMatrix: () => fast.fromMatrix(matrix, out),
  multiplyMatrices: () => fast.multiplyMatrices(m, m, out),
  multiplyMatrixTuple: () => fast.multiplyMatrixTuple(m, a, v),
  transpose: () => fast.transpose(m, out),
  inverse: () => fast.inverse(m, out),
  translation: () => fast.translation(0.5, 1.5, 2.5, out),
  scaling: () => fast.scaling(0.5, 1.5, 2.5, out),
  rotationX: () => fast.rotationX(0.5, out),
  rotationY: () => fast.rotationY(0.5, out),
  rotationZ: () => fast.rotationZ(0.5, out),
  shearing: () => fast.shearing(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, out),
  position: () => fast.position(ray, 0.5, v),
  transformRay: () => fast.transformRay(ray, m, rayOut),
  // This one must allocate, which shows that the measurement can see it.
  toTuple: () => fast.toTuple(a),
};

const kept = [null];

function bytesPerCall(call) {
  const before = getHeapStatistics().used_heap_size;
  for (let i = 0; i < CALLS; i++) kept[0] = call();
  return (getHeapStatistics().used_heap_size - before) / CALLS;
}

// The first rounds warm up. A collection can fall in any round, so the median of the rest is taken.
function settled(call) {
  const rounds = Array.from({ length: 10 }, () => bytesPerCall(call));
  return rounds.slice(5).sort((x, y) => x - y)[2];
}

console.log(JSON.stringify(Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, settled(call)]))));

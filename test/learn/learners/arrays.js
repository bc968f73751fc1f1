// Part of a learner's tracer, in which all is a class that extends Array, or takes an object of options.
// The arithmetic is book.js's; only the design is its own.
import * as book from "./book.js";

const plain = ([x, y, z, w]) => book.tuple(x, y, z, w);
const wrapped = ({ x, y, z, w }) => Quad.of(x, y, z, w);

export class Quad extends Array {
  static point = (x, y, z) => Quad.of(x, y, z, 1);
  static vector = (x, y, z) => Quad.of(x, y, z, 0);
  plus(other) {
    return this.map((each, i) => each + other[i]);
  }
  minus(other) {
    return this.plus(other.scale(-1));
  }
  scale(k) {
    return this.map((each) => each * k);
  }
  dotProduct(other) {
    return book.dot(plain(this), plain(other));
  }
  get normalized() {
    return wrapped(book.normalize(plain(this)));
  }
}

export class Matrix extends Array {
  static get identity() {
    return Matrix.from(book.identity_matrix);
  }
  static scale = (x, y, z) => Matrix.from(book.scaling(x, y, z));
  timesQuad(quad) {
    return wrapped(book.multiply([...this], plain(quad)));
  }
  get inverse() {
    return Matrix.from(book.inverse([...this]));
  }
}

export class Ray {
  constructor({ direction, origin }) {
    Object.assign(this, { origin, direction });
  }
  /** It is the ray that moves into the shape's space. */
  intersect(shape) {
    const [origin, direction] = [this.origin, this.direction].map((each) => shape.transform.inverse.timesQuad(each));
    return shape.intersect(new Ray({ origin, direction }));
  }
}

export class Intersection {
  constructor(shape, t) {
    Object.assign(this, { shape, t });
  }
  get isAhead() {
    return this.t >= 0;
  }
}

export class Intersections extends Array {
  get hit() {
    return this.filter(({ isAhead }) => isAhead).sort((a, b) => a.t - b.t)[0];
  }
}

export class Sphere {
  constructor(attributes) {
    this.transform = attributes.transform ?? Matrix.identity;
  }
  intersect({ origin, direction }) {
    const xs = book.intersect(book.sphere(), book.ray(plain(origin), plain(direction)));
    return xs.map(({ t }) => new Intersection(this, t));
  }
}

export class World extends Array {
  static get default() {
    return World.of(new Sphere({}), new Sphere({ transform: Matrix.scale(0.5, 0.5, 0.5) }));
  }
  intersect(ray) {
    return [...this].flatMap((shape) => ray.intersect(shape)).sort((a, b) => a.t - b.t);
  }
}

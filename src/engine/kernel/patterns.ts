import { paintOfBand, placeInBands } from "./bands";
import { callOut } from "./call-out";
import { addEnvironmentMap } from "./environment-map";
import { noise } from "./noise";
import { Pattern, PatternKind, Question, Rgb, UvKind, Vec3 } from "./records.generated";
import { scene, work } from "./state";
import { addUvPattern, cubeUv, faceFromPoint, isEven, mapToUv } from "./textures";
import { addColor, fraction, greater, rowTimesPoint, set, setColor } from "./vector";

// Blends are linear, so a pattern need not return a colour: it adds its share to a sum.

// @inline
function repeat(coordinate: f64): f64 {
  return coordinate === 1 ? 1 : fraction(coordinate);
}

function addTexture(pattern: Pattern, x: f64, y: f64, z: f64, share: f64, sum: Rgb): void {
  const uv = work.textureUv;
  let face = 0;
  if (pattern.kind === PatternKind.cube) {
    face = faceFromPoint(x, y, z);
    cubeUv(face, x, y, z, uv);
  } else if (pattern.kind === PatternKind.mesh) {
    const wrapsItself = pattern.uvPattern.kind === UvKind.texture;
    uv.u = wrapsItself ? work.surface.uv.u : repeat(work.surface.uv.u);
    uv.v = wrapsItself ? work.surface.uv.v : repeat(work.surface.uv.v);
  } else {
    mapToUv(pattern.kind, x, y, z, uv);
  }
  addUvPattern(pattern.uvPattern.at(face), uv.u, uv.v, share, sum);
}

function addPerturbed(pattern: Pattern, x: f64, y: f64, z: f64, share: f64, sum: Rgb): void {
  const reach = pattern.amount;
  addPaint(
    pattern.a,
    x + reach * noise(x, y, z, 0),
    y + reach * noise(x, y, z, 1),
    z + reach * noise(x, y, z, 2),
    share,
    sum,
  );
}

function addCustom(pattern: Pattern, x: f64, y: f64, z: f64, share: f64, sum: Rgb): void {
  set(x, y, z, work.asked);
  callOut(Question.color, pattern.callOut, work.asked);
  addColor(changetype<Rgb>(work.asked), share, sum);
}

/** Adds `share` of a paint's colour at a point in the space that holds it. */
export function addPaint(paint: Pattern, x: f64, y: f64, z: f64, share: f64, sum: Rgb): void {
  while (paint.kind !== PatternKind.solid) {
    const patternX = rowTimesPoint(paint.inverse.x, x, y, z);
    const patternY = rowTimesPoint(paint.inverse.y, x, y, z);
    z = rowTimesPoint(paint.inverse.z, x, y, z);
    x = patternX;
    y = patternY;
    const kind = paint.kind;
    if (kind === PatternKind.checkers) {
      paint = isEven(floor(x) + floor(y) + floor(z)) ? paint.a : paint.b;
    } else if (kind === PatternKind.stripe) {
      paint = isEven(floor(x)) ? paint.a : paint.b;
    } else if (kind === PatternKind.ring) {
      paint = isEven(floor(sqrt(x * x + z * z))) ? paint.a : paint.b;
    } else if (kind === PatternKind.gradient || kind === PatternKind.blended) {
      const weight = kind === PatternKind.gradient ? fraction(x) : paint.amount;
      addPaint(paint.b, x, y, z, share * weight, sum);
      share *= 1 - weight;
      paint = paint.a;
    } else if (kind === PatternKind.banded) {
      const place = placeInBands(paint, x, y, z);
      if (fraction(place) > 0) addPaint(paintOfBand(paint, floor(place) + 1), x, y, z, share * fraction(place), sum);
      share *= 1 - fraction(place);
      paint = paintOfBand(paint, floor(place));
    } else {
      if (kind === PatternKind.perturbed) addPerturbed(paint, x, y, z, share, sum);
      else if (kind === PatternKind.environmentMap) addEnvironmentMap(paint, x, y, z, share, sum);
      else if (kind === PatternKind.custom) addCustom(paint, x, y, z, share, sum);
      else if (kind === PatternKind.position)
        setColor(sum.red + share * x, sum.green + share * y, sum.blue + share * z, sum);
      else addTexture(paint, x, y, z, share, sum);
      return;
    }
  }
  addColor(paint.color, share, sum);
}

/** Adds `share` of what a ray sees when it hits nothing. */
export function addEnvironment(direction: Vec3, share: f64, sum: Rgb): void {
  if (!scene.environment.exists) return;
  const longest = greater(abs(direction.x), greater(abs(direction.y), abs(direction.z)));
  const reach = longest > 0 ? longest : 1;
  work.surface.uv.u = 0;
  work.surface.uv.v = 0;
  addPaint(scene.environment, direction.x / reach, direction.y / reach, direction.z / reach, share, sum);
}

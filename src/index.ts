/**
 * The ray tracer of the book, as pure functions over readonly values. It imports nothing, not even Node.
 * @module raylight
 */
export { ArgumentError, LimitError, RaylightError } from "./library/core/errors.js";
export { LIMITS } from "./library/core/limits.js";
export { formatDiagnostic, ParseError, type Diagnostic } from "./library/core/parse-error.js";

export { approximatelyEqual, type Comparable } from "./book/01-equality.js";
export {
  addPointToBox,
  boundingBox,
  boxContainsBox,
  boxContainsPoint,
  intersectsBox,
  mergeBoxes,
  splitBounds,
  transformBox,
  type BoundingBox,
} from "./library/math/bounds.js";
export {
  addColors,
  BLACK,
  color,
  mixColors,
  multiplyColors,
  scaleColor,
  subtractColors,
  WHITE,
  type Color,
} from "./book/02-colors.js";
export { EPSILON } from "./library/math/constants.js";
export {
  cofactor,
  determinant,
  IDENTITY,
  inverse,
  isInvertible,
  matrix,
  minor,
  multiplyMatrices,
  multiplyMatrixTuple,
  submatrix,
  transpose,
  type Matrix,
  type Moving,
  type Transformed,
} from "./library/math/matrix.js";
export { seededRandom, type Random } from "./library/math/random.js";
export { position, ray, transformRay, type Ray } from "./book/05-rays.js";
export type { UV } from "./library/math/sampling.js";
export {
  chain,
  rotationX,
  rotationY,
  rotationZ,
  scaling,
  shearing,
  translation,
  viewTransform,
} from "./book/04-transformations.js";
export {
  add,
  cross,
  divide,
  dot,
  isPoint,
  isVector,
  magnitude,
  multiply,
  negate,
  normalize,
  point,
  reflect,
  subtract,
  tuple,
  vector,
  type Tuple,
} from "./book/01-tuples.js";

export { canvas, canvasToImageData, canvasToRgba, pixelAt, writePixel, type Canvas } from "./library/canvas/canvas.js";
export { canvasToPpm } from "./book/02-canvas.js";

export type { Absorption, MaterialExtras } from "./library/materials/extras.js";
export type { MaterialMap, MaterialMaps, UvTransform } from "./library/materials/maps.js";
export { material, type Material } from "./library/materials/material.js";
export { physicalMaterial, type PhysicalOptions } from "./library/materials/physical-material.js";
export { perturbation, type Perturbation } from "./library/materials/perturbation.js";
export type { Physical } from "./library/materials/physical.js";
export {
  texture,
  type Texture,
  type TextureImage,
  type TextureOptions,
  type Wrap,
} from "./library/materials/texture.js";
export { patternAt } from "./library/materials/pattern-at.js";
export {
  bandedPattern,
  blendedPattern,
  checkersPattern,
  cubeMap,
  customPattern,
  gradientPattern,
  perturbedPattern,
  positionPattern,
  ringPattern,
  stripePattern,
  textureMap,
} from "./library/materials/pattern.js";
export type {
  BandedPattern,
  BlendedPattern,
  CubeMap,
  CustomPattern,
  Mapping,
  Paint,
  Pattern,
  PatternOptions,
  PerturbedPattern,
  PositionPattern,
  TextureMap,
  TwoPaintPattern,
} from "./library/materials/pattern.js";
export { cubeUv, cylindricalMap, faceFromPoint, planarMap, sphericalMap, type CubeFace } from "./book/bonus-uv-maps.js";
export { uvAlignCheck, uvCheckers, uvImage, uvPatternAt } from "./library/materials/uv-pattern.js";
export type { UvAlignCheck, UvCheckers, UvImage, UvPattern } from "./library/materials/uv-pattern.js";

export { boundsOf, parentSpaceBoundsOf } from "./library/shapes/bounds-of.js";
export { cone } from "./library/shapes/cone.js";
export { intersectionAllowed } from "./book/16-csg.js";
export { csg, filterIntersections } from "./library/shapes/csg.js";
export { cube } from "./library/shapes/cube.js";
export { customShape } from "./library/shapes/custom.js";
export { cylinder } from "./library/shapes/cylinder.js";
export { group } from "./library/shapes/group.js";
export { intersect, localIntersect } from "./library/shapes/intersect.js";
export { hit, intersection, intersections, intersectionWithUv } from "./library/shapes/intersection.js";
export { NO_INDEX } from "./library/shapes/mesh-geometry.js";
export { mesh } from "./library/shapes/mesh.js";
export { localNormalAt, normalAt } from "./library/shapes/normal.js";
export { materialOf, normalToWorld, worldToObject } from "./library/shapes/placement.js";
export { plane } from "./library/shapes/plane.js";
export { withOptions } from "./library/shapes/shape.js";
export { glassSphere, sphere } from "./library/shapes/sphere.js";
export { makeSubgroup, partitionChildren, subdivide, type Partition } from "./library/shapes/subdivide.js";
export { patternAtShape } from "./library/shapes/surface-color.js";
export { torus } from "./library/shapes/torus.js";
export { smoothTriangle, triangle } from "./library/shapes/triangle.js";
export type {
  Cone,
  Container,
  Contents,
  Csg,
  CsgOperation,
  Cube,
  CustomShape,
  Cylinder,
  Ends,
  Group,
  Intersection,
  Mesh,
  MeshArrays,
  MeshGeometry,
  Placement,
  Plane,
  Primitive,
  Radii,
  Shape,
  ShapeBase,
  ShapeDefinition,
  ShapeOptions,
  SmoothTriangle,
  Sphere,
  Torus,
  Triangle,
  TriangleCorners,
} from "./library/shapes/types.js";

export {
  areaLight,
  pointLight,
  pointOnLight,
  type AreaLight,
  type Light,
  type PointLight,
} from "./library/lighting/light.js";
export {
  environmentMap,
  type EnvironmentMap,
  type EnvironmentMapOptions,
} from "./library/materials/environment-map.js";
export { bulbLight, directionalLight, spotLight } from "./library/lighting/punctual.js";
export type { BulbLight, DirectionalLight, PunctualLight, SpotLight } from "./library/lighting/punctual.js";
export { lighting } from "./library/lighting/phong.js";

export { camera, lookAt, rayForPixel, resizeCamera, type Camera, type PictureSize } from "./library/world/camera.js";
export type { Lens } from "./library/world/lens.js";
export { prepareComputations, type Computations } from "./library/world/computations.js";
export { orthographicCamera } from "./library/world/orthographic.js";
export type { Lineage } from "./library/world/lineage.js";
export { stillAt, withMotion } from "./library/world/motion.js";
export { schlick } from "./book/11-refraction.js";
export { colorAt, reflectedColor, refractedColor, shadeHit } from "./library/world/shade.js";
export { intensityAt, isShadowed } from "./library/world/shadow.js";
export { defaultWorld, intersectWorld, world, type World } from "./library/world/world.js";

export { rayTree, type Bounce, type LightTerms, type RayHit, type RayNode } from "./library/render/ray-tree.js";
export type { Region } from "./library/render/region.js";
export type { RenderOptions } from "./library/render/render-options.js";
export { render } from "./library/render/render.js";

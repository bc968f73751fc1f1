/**
 * The ray tracer of the book, as pure functions over readonly values. It imports nothing, not even Node.
 * @module raylight
 */
export { ArgumentError, LimitError, RaylightError } from "./core/errors.js";
export { LIMITS } from "./core/limits.js";
export { formatDiagnostic, ParseError, type Diagnostic } from "./core/parse-error.js";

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
} from "./math/bounds.js";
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
} from "./math/color.js";
export { EPSILON } from "./math/constants.js";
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
} from "./math/matrix.js";
export { seededRandom, type Random } from "./math/random.js";
export { position, ray, transformRay, type Ray } from "./math/ray.js";
export type { UV } from "./math/sampling.js";
export {
  chain,
  rotationX,
  rotationY,
  rotationZ,
  scaling,
  shearing,
  translation,
  viewTransform,
} from "./math/transform.js";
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
} from "./math/tuple.js";

export { canvas, canvasToImageData, canvasToRgba, pixelAt, writePixel, type Canvas } from "./canvas/canvas.js";
export { canvasToPpm } from "./canvas/write-ppm.js";

export type { Absorption, MaterialExtras } from "./materials/extras.js";
export type { MaterialMap, MaterialMaps, UvTransform } from "./materials/maps.js";
export { material, type Material } from "./materials/material.js";
export { physicalMaterial, type PhysicalOptions } from "./materials/physical-material.js";
export { perturbation, type Perturbation } from "./materials/perturbation.js";
export type { Physical } from "./materials/physical.js";
export { texture, type Texture, type TextureImage, type TextureOptions, type Wrap } from "./materials/texture.js";
export { patternAt } from "./materials/pattern-at.js";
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
} from "./materials/pattern.js";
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
} from "./materials/pattern.js";
export { cubeUv, cylindricalMap, faceFromPoint, planarMap, sphericalMap, type CubeFace } from "./materials/uv-map.js";
export { uvAlignCheck, uvCheckers, uvImage, uvPatternAt } from "./materials/uv-pattern.js";
export type { UvAlignCheck, UvCheckers, UvImage, UvPattern } from "./materials/uv-pattern.js";

export { boundsOf, parentSpaceBoundsOf } from "./shapes/bounds-of.js";
export { cone } from "./shapes/cone.js";
export { csg, filterIntersections, intersectionAllowed } from "./shapes/csg.js";
export { cube } from "./shapes/cube.js";
export { customShape } from "./shapes/custom.js";
export { cylinder } from "./shapes/cylinder.js";
export { group } from "./shapes/group.js";
export { intersect, localIntersect } from "./shapes/intersect.js";
export { hit, intersection, intersections, intersectionWithUv } from "./shapes/intersection.js";
export { NO_INDEX } from "./shapes/mesh-geometry.js";
export { mesh } from "./shapes/mesh.js";
export { localNormalAt, normalAt } from "./shapes/normal.js";
export { materialOf, normalToWorld, worldToObject } from "./shapes/placement.js";
export { plane } from "./shapes/plane.js";
export { withOptions } from "./shapes/shape.js";
export { glassSphere, sphere } from "./shapes/sphere.js";
export { makeSubgroup, partitionChildren, subdivide, type Partition } from "./shapes/subdivide.js";
export { patternAtShape } from "./shapes/surface-color.js";
export { torus } from "./shapes/torus.js";
export { smoothTriangle, triangle } from "./shapes/triangle.js";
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
} from "./shapes/types.js";

export { areaLight, pointLight, pointOnLight, type AreaLight, type Light, type PointLight } from "./lighting/light.js";
export { environmentMap, type EnvironmentMap, type EnvironmentMapOptions } from "./materials/environment-map.js";
export { bulbLight, directionalLight, spotLight } from "./lighting/punctual.js";
export type { BulbLight, DirectionalLight, PunctualLight, SpotLight } from "./lighting/punctual.js";
export { lighting } from "./lighting/phong.js";

export { camera, rayForPixel, resizeCamera, type Camera, type PictureSize } from "./world/camera.js";
export type { Lens } from "./world/lens.js";
export { prepareComputations, type Computations } from "./world/computations.js";
export { orthographicCamera } from "./world/orthographic.js";
export type { Lineage } from "./world/lineage.js";
export { stillAt, withMotion } from "./world/motion.js";
export { schlick } from "./world/refraction.js";
export { colorAt, reflectedColor, refractedColor, shadeHit } from "./world/shade.js";
export { intensityAt, isShadowed } from "./world/shadow.js";
export { defaultWorld, intersectWorld, world, type World } from "./world/world.js";

export { rayTree, type Bounce, type LightTerms, type RayHit, type RayNode } from "./render/ray-tree.js";
export type { Region } from "./render/region.js";
export type { RenderOptions } from "./render/render-options.js";
export { render } from "./render/render.js";

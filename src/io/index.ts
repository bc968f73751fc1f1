/**
 * Scenes, models and images. The functions that take a path need Node; the rest run in browsers too.
 * @module raylight/io
 */
export { canvasFromPpm } from "./images/decode-ppm.js";
export { objArea, objNormal, objTriangles, objVertex, type ObjModel } from "./obj/model.js";
export { parseObj } from "./obj/parse-obj.js";
export { objToGroup, type ObjOptions } from "./obj/to-group.js";
export type { FileContents, Resolver } from "./files/resolver.js";
export { decodeImage, decodeTextureImage } from "./images/decode.js";
export { loadImage, loadTextureImage, writeImage } from "./images/disk.js";
export type { ImageFormat } from "./files/output-format.js";
export { encodeImage } from "./images/encode.js";
export { loadModel, readModel, type LoadedModel, type ModelOptions } from "./models/read-model.js";
export type { LoadSceneOptions } from "./scene/load-scene.js";
export type { ModelCamera } from "./models/model-camera.js";
export type { ModelVariant } from "./models/model-file.js";
export type { ModelAnimation, ModelPose } from "./models/model-pose.js";
export { modelScene, type ModelSceneOptions } from "./scene/model-scene.js";
export type { ModelView, Orbit } from "./scene/model-framing.js";
export { loadScene, parseScene } from "./scene/on-demand.js";
export type { ParseSceneOptions } from "./scene/parse-scene.js";
export type { Scene, SceneAnimation } from "./scene/scene.js";

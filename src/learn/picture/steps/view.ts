import { multiplyMatrixTuple, normalize, subtract } from "../../../index.js";
import type { ViewSteps } from "./tracer.js";

export function clamp(channel: number): number {
  return channel > 0 ? Math.min(channel, 1) : 0;
}

export const VIEW: ViewSteps = {
  pixelFor: (pixel) => pixel,
  frame(halfView, width, height) {
    const pixelSize = (2 * halfView) / Math.max(width, height);
    return [(pixelSize * width) / 2, (pixelSize * height) / 2, pixelSize, pixelSize];
  },
  halfView: (fieldOfView) => Math.tan(fieldOfView / 2),
  centre: 0.5,
  eyeToWorld: (camera) => camera.inverse,
  aim: normalize,
  rayForPixel(t, spot) {
    const [halfWidth, halfHeight, across, down] = t.frame(t.halfView(t.camera.fieldOfView), spot.width, spot.height);
    const [x, y] = [halfWidth - (spot.x + t.centre) * across, halfHeight - (spot.y + t.centre) * down];
    const origin = multiplyMatrixTuple(t.cameraToWorld, { x: 0, y: 0, z: 0, w: 1 });
    const pixel = multiplyMatrixTuple(t.cameraToWorld, { x, y, z: -1, w: 1 });
    return { origin, direction: t.aim(subtract(pixel, origin)) };
  },
  levels: ({ red, green, blue }) => [255 * clamp(red), 255 * clamp(green), 255 * clamp(blue)],
};

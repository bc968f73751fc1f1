import { matrix } from "./matrices";

const { sin, cos } = Math;
const affine = (...values: number[]) => matrix(...values, 0, 0, 0, 1);

export const translation = (x: number, y: number, z: number) => affine(1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z);
export const scaling = (x: number, y: number, z: number) => affine(x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0);
export const rotationX = (r: number) => affine(1, 0, 0, 0, 0, cos(r), -sin(r), 0, 0, sin(r), cos(r), 0);
export const rotationY = (r: number) => affine(cos(r), 0, sin(r), 0, 0, 1, 0, 0, -sin(r), 0, cos(r), 0);
export const rotationZ = (r: number) => affine(cos(r), -sin(r), 0, 0, sin(r), cos(r), 0, 0, 0, 0, 1, 0);
export const shearing = (...[a, b, c, d, e, f]: number[]) => affine(1, a, b, 0, c, 1, d, 0, e, f, 1, 0);

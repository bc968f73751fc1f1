// A user's three.js scene. The test bundles it with three, which the package must do without.
import { BoxGeometry, Mesh, MeshStandardMaterial, PerspectiveCamera, Scene } from "three";

const glowing = new MeshStandardMaterial({ color: 0x000000, emissive: 0x00ff00 });
export const scene = new Scene().add(new Mesh(new BoxGeometry(), glowing));
export const view = new PerspectiveCamera().translateZ(2);

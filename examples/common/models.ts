import { add, cross, multiply, normalize, point, subtract, vector, type Tuple } from "raylight";

const TURN = 2 * Math.PI;

/** OBJ text for a surface that is given as a point for each u and v from 0 to 1. It closes on itself along v. */
function surfaceObj(rows: number, columns: number, pointAt: (u: number, v: number) => Tuple, isLoop: boolean): string {
  const rings = isLoop ? rows : rows + 1;
  const vertex = (row: number, column: number) => (row % rings) * columns + (column % columns) + 1;
  const vertices: string[] = [];
  const faces: string[] = [];
  for (let i = 0; i < rings; i++) {
    for (let j = 0; j < columns; j++) {
      const { x, y, z } = pointAt(i / rows, j / columns);
      vertices.push(`v ${x.toFixed(6)} ${y.toFixed(6)} ${z.toFixed(6)}`);
      if (i < rows) faces.push(`f ${vertex(i, j)} ${vertex(i + 1, j)} ${vertex(i + 1, j + 1)} ${vertex(i, j + 1)}`);
    }
  }
  return `${vertices.join("\n")}\n${faces.join("\n")}\n`;
}

/** A rope that winds `p` times around a ring and `q` times through it. With `strands`, it is laid like a cable. */
export function knotObj(p: number, q: number, rows: number, columns: number, strands = 0): string {
  const onCore = (u: number) => vector(2 * Math.cos(p * TURN * u), 2 * Math.sin(p * TURN * u), 0);
  const outward = (u: number) =>
    add(multiply(onCore(u), Math.cos(q * TURN * u) / 2), vector(0, 0, Math.sin(q * TURN * u)));
  const centre = (u: number) => add(onCore(u), outward(u));
  const pointAt = (u: number, v: number) => {
    const sideways = normalize(cross(subtract(centre(u + 1e-4), centre(u)), outward(u)));
    const radius = 0.5 + (strands > 0 ? 0.16 * Math.abs(Math.sin((TURN * strands * (v + 7 * u)) / 2)) : 0);
    const around = add(multiply(outward(u), Math.cos(TURN * v)), multiply(sideways, Math.sin(TURN * v)));
    return add(centre(u), multiply(around, radius));
  };
  return surfaceObj(rows, columns, pointAt, true);
}

/** A fir tree 1 high, standing on y = 0: tiers of ragged cones. */
export function firObj(): string {
  const tiers = 7;
  const pointAt = (u: number, v: number) => {
    // Each tier flares from a narrow neck down to its hem.
    const flare = (Math.round(u * tiers * 6) % 6) / 5;
    const ragged = 1 + 0.18 * flare * Math.sin(TURN * (9 * v + 0.37 * Math.floor(u * tiers)));
    const radius = 0.3 * u * (0.45 + 0.55 * flare) * ragged;
    return point(radius * Math.cos(TURN * v), 1 - u - 0.04 * flare * ragged, radius * Math.sin(TURN * v));
  };
  return surfaceObj(tiers * 6, 54, pointAt, false);
}

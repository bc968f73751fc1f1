import { pause } from "../library/core/pause.js";
import { checkCamera, type Camera } from "../library/world/camera.js";
import { withMotion } from "../library/world/motion.js";
import { areEqual, blurredAcross, strayOf, type Moment } from "../library/world/real-motion.js";
import { checkWorld, type World } from "../library/world/world.js";
import { isCompiled, type CompiledWorld } from "./compile/compile.js";

/** What is seen at one moment. */
export interface Shot {
  readonly camera: Camera;
  readonly world: World | CompiledWorld;
}

/** How a capture is cut into slices of time, within each of which the motion is simple. */
export interface Slicing {
  /** How many the motion calls for. */
  readonly count: number;
  /** The shot that shows a stretch of the capture, which runs from 0 to 1. */
  between(from: number, to: number): Promise<Shot>;
}

/** What a picture shows while its shutter is open: one shot, unless it has a slicing. The shot is then its opening. */
export type Capture<Given extends Shot = Shot> = Pick<Given, "camera" | "world"> & { readonly slicing?: Slicing };

/** When the motion is looked at. The moments between are uneven, so that no number of whole turns looks like rest. */
const PROBES = [0, 0.236_068, 0.447_214, 0.732_051, 1];

/** A thing may stray from its real way by this share of its blur's length. */
const MOST_STRAY = 0.01;

/** Each slice is compiled, and each mesh that changes is built again for it. */
const MOST_SLICES = 32;

/** The capture that opens at a time in seconds, and lasts for the share `shutter` of a frame. */
export async function captureAt<Given extends Shot>(
  shotAt: (time: number) => Promise<Given>,
  time: number,
  { fps, shutter }: { readonly fps: number; readonly shutter: number },
): Promise<Capture<Given>> {
  // It closes just before the next frame at the latest, so that a cut there leaves this one alone.
  const length = Math.min(shutter, 1 - 1e-6) / fps;
  const shots: Given[] = [];
  for (const share of length > 0 ? PROBES : [0]) {
    await pause(undefined);
    shots.push(await shotAt(time + share * length));
  }
  const [opening] = shots;
  if (length === 0) return { camera: opening.camera, world: opening.world };

  const moments = shots.map(momentOf);
  const stray = strayOf(moments, PROBES);
  if (stray <= MOST_STRAY) return shotOf(withMotion(moments[0], moments[moments.length - 1]), opening);

  async function between(from: number, to: number): Promise<Shot> {
    const [start, end] = [await shotAt(time + from * length), await shotAt(time + to * length)];
    // The middle comes last, in case `shotAt` changes a mesh's arrays in place.
    const middle = await shotAt(time + ((from + to) / 2) * length);
    const { camera, world } = blurredAcross([momentOf(start), momentOf(middle), momentOf(end)]);
    // What is worked out from a panorama is kept under it, so an equal one that was made anew would cost that again.
    const { environment } = moments[0].world;
    const isRemade = world.environment !== environment && areEqual(world.environment, environment);
    return shotOf({ camera, world: isRemade ? { ...world, environment } : world }, middle);
  }
  const count = Math.min(2 ** Math.ceil(Math.log2(stray / MOST_STRAY)), MOST_SLICES);
  return { camera: opening.camera, world: opening.world, slicing: { count, between } };
}

function momentOf({ camera, world }: Shot): Moment {
  return { camera: checkCamera("camera", camera), world: isCompiled(world) ? world.world : checkWorld("world", world) };
}

/** A world in which nothing moves stays compiled. */
function shotOf<Given extends Shot>({ camera, world }: Moment, given: Given): Capture<Given> {
  return { camera, world: isCompiled(given.world) && given.world.world === world ? given.world : world };
}

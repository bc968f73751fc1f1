import { RaylightError } from "../library/core/errors.js";
import { printable } from "../library/core/parse-error.js";
import { extensionsOf } from "../io/files/file-format.js";
import { outputFormat, PICTURE_FORMATS } from "../io/files/output-format.js";
import { writeAtomically } from "../io/files/output.js";
import { FILM_FORMATS, filmFormat, isNumbered } from "../io/film/film-format.js";
import { encodePicture } from "../io/images/encode.js";
import { chooseOutput } from "./output.js";
import type { Plan, PlanFlags, Run } from "./plan-types.js";
import type { Subject } from "../io/subject/subject.js";
import { warn } from "./terminal.js";

/** Whether the flags ask for something that changes with time. */
export function asksForMotion({ output = "", pattern = output, time, frames }: PlanFlags): boolean {
  return time !== undefined || frames !== undefined || filmFormat(output) !== undefined || isNumbered(pattern);
}

const CURE = 'give a scene "- add: animation" and keys, or circle it with --turntable';

/** The output's name chooses between a picture, numbered frames and a film. */
export async function planFor(subject: Subject, flags: PlanFlags): Promise<Plan> {
  const { animation, recipe } = subject;
  const { output, time, frames, resume } = flags;
  const { duration, fps, shutter } = recipe.flags;
  const [ofFilm] = Object.entries({ frames, resume, duration, fps, shutter }).find(([, is]) => is !== undefined) ?? [];
  const isFilm = filmFormat(output ?? "") !== undefined;
  const still = `nothing moves in ${recipe.path}`;
  if (!animation && isFilm) {
    const forOne = `For one picture, end the name with ${extensionsOf(PICTURE_FORMATS)}`;
    throw new RaylightError(printable(`cannot write ${output}: ${still}; ${CURE}. ${forOne}`));
  }
  if (!animation && ofFilm) throw new RaylightError(printable(`--${ofFilm} is for a film, and ${still}; ${CURE}`));
  if (!animation) {
    if (asksForMotion(flags)) warn(printable(`${still}, so it makes one picture; ${CURE}`));
    return stillPlan(subject, output, 0);
  }

  const namesOnePicture = output !== undefined && !isFilm && !isNumbered(flags.pattern ?? output);
  const several = `name numbered frames such as f%04d.png, or a ${extensionsOf(FILM_FORMATS)}`;
  if (time !== undefined) {
    if (frames || resume) throw new RaylightError(`--time is one moment, and cannot go with --${ofFilm}`);
    if (output !== undefined && !namesOnePicture) {
      throw new RaylightError(
        printable(`--time is one moment, and ${output} is a film; name a picture, such as a .png`),
      );
    }
    if (time > animation.duration) warn(`--time ${time} is past the animation's end, at ${animation.duration} s`);
    return stillPlan(subject, output, time);
  }
  const isOneFrame = frames?.first !== undefined && frames.first === frames.last;
  if (!namesOnePicture || isOneFrame) return (await import("./film-plan.js")).filmPlan(subject, animation, flags);
  if (frames || resume) throw new RaylightError(printable(`--${ofFilm} is for a film, not ${output}; ${several}`));
  warn(printable(`${output} holds only the first frame; choose another with --time, or ${several}`));
  return stillPlan(subject, output, 0);
}

async function stillPlan({ inputs }: Subject, wanted: string | undefined, time: number): Promise<Plan> {
  const output = await chooseOutput(wanted, inputs);
  const format = outputFormat(output);
  const run: Run = {
    times: [time],
    save: async (picture) => writeAtomically(output, await encodePicture(picture, format)),
    finish: async () => "",
    abandon: () => undefined,
  };
  return { output, format, start: async () => run };
}

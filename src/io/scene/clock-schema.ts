import { optional, picklist } from "valibot";
import { fraction, part, positive } from "./values.js";

// The keys of what makes a scene move, beside those of schema.ts.

export const ANIMATION = { duration: optional(positive), fps: optional(positive), shutter: optional(fraction) };

export const EASES = ["linear", "smooth", "step", "spline"] as const;

/** What stands in place of a number, a point or a colour that changes. */
export const TRACK = { keys: part("definable"), ease: optional(picklist(EASES)) };

import { Vec3 } from "./records.generated";

/** Puts a `Question` to one of the user's functions, by its number. ../call-outs/answer.ts says what each means. */
export declare function callOut(question: i32, number: i32, at: Vec3): i32;

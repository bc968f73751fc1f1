// The book's steps are one small language, so one definition reads them all, and a new scenario needs no code here.
// Other projects get the same definition with `import "raylight/steps"`.
//
// How a step is read:
//
//     Then normal_at(ball, point(1, 0, 0)) = vector(1, 0, 0)
//
//     1. src/steps.ts                   Cucumber hands over the text, since it has the look of the notation.
//     2. src/spec/notation/match.ts     It fits the phrase "_ = _", with an expression in each hole.
//     3. src/spec/evaluate.ts           `ball` is a variable of the scenario; `normal_at` and `point` go to the driver.
//     4. src/spec/drivers/vocabulary/   The driver calls the library's `normalAt`, or the kernel's with `-p kernel`.
//     5. src/spec/phrases.ts            The phrase compares the two values, to within 0.0001.
//
// To add a function, give it a row in one of the tables of src/spec/drivers/vocabulary/. `t` is the tracer under test:
//
//     distance: takes(["tuple", "tuple"], (t, a, b) => t.magnitude(t.subtract(a, b))),
//
// To add a phrase, give it a row in PHRASES, in src/spec/phrases.ts. Each `_` takes an expression:
//
//     "_ is positive": onValues((c, value) => claims.expectOrder(c, value, ">", 0)),
//
// To add a step in plain words, define it with Cucumber's `Given` in a new file of this folder. Ours leaves alone
// whatever does not look like the notation.
import "../src/steps.js";

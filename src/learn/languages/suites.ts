import { once } from "../../library/core/maps.js";
import { SpecError } from "../../spec/errors.js";
import { filesBeside, type Scenario, type ScenarioStep } from "../../spec/features.js";
import { chapterOf, chapterTitle } from "../syllabus/chapters.js";
import { BONUS } from "../syllabus/functions.js";
import { binding } from "./bindings.js";
import { needsOf, type Statement } from "./code.js";
import { translateStep } from "./phrases.js";
import { Translator } from "./translator.js";

export interface Test {
  /** In snake_case, and unlike any other of its suite. */
  readonly name: string;
  readonly title: string;
  readonly statements: readonly Statement[];
}

/** The tests of one chapter, or the pitfalls. */
export interface Suite {
  /** `chapter_01`, `bonus` or `pitfalls`. */
  readonly name: string;
  readonly title: string;
  readonly tests: readonly Test[];
}

/** A scenario that has no test, and the step that is to blame. */
export interface Untranslated {
  readonly scenario: Scenario;
  readonly step: ScenarioStep;
  readonly reason: string;
}

/**
 * Some scenarios ask more of functions that were written in earlier chapters. Such a one begins with this step of its
 * own chapter, so that it waits for that chapter and does not fail.
 */
const OPENINGS: Readonly<Partial<Record<number, string>>> = {
  8: "is_shadowed(default_world(), point(0, 10, 0)) should terminate successfully",
};

const LONGEST_NAME = 80;

/** The tests for these scenarios, in the book's order. */
export function suitesOf(scenarios: readonly Scenario[]): { suites: Suite[]; untranslated: Untranslated[] } {
  const suites = new Map<number, Suite & { tests: Test[]; names: Set<string> }>();
  const untranslated: Untranslated[] = [];
  const uses = new Map<string, number>();
  for (const { name } of scenarios) uses.set(name, (uses.get(name) ?? 0) + 1);
  for (const scenario of scenarios) {
    const isPitfall = scenario.tags.includes("@pitfall");
    if (scenario.tags.includes("@raylight") && !isPitfall) continue;
    const chapter = chapterOf(scenario);
    const statements = translate(scenario, chapter);
    if (!Array.isArray(statements)) {
      untranslated.push(statements);
      continue;
    }
    const place = isPitfall ? Infinity : chapter;
    const suite = once(suites, place, () => ({ ...headingOf(place), tests: [], names: new Set<string>() }));
    const isRow = scenario.exampleLine !== undefined && uses.get(scenario.name) !== 1;
    suite.tests.push({ name: nameFor(scenario.name, isRow, suite.names), title: scenario.name, statements });
  }
  return { suites: [...suites].sort(([a], [b]) => a - b).map(([, suite]) => suite), untranslated };
}

export function headingOf(chapter: number): { name: string; title: string } {
  if (chapter === Infinity) return { name: "pitfalls", title: "Mistakes that the book's scenarios let through" };
  const name = chapter === BONUS ? "bonus" : `chapter_${String(chapter).padStart(2, "0")}`;
  return { name, title: chapterTitle(chapter) };
}

export function translate(scenario: Scenario, chapter = chapterOf(scenario)): Statement[] | Untranslated {
  const readFile = filesBeside(scenario.file) as (name: string) => string;
  const translator = new Translator(chapter, readFile);
  for (const step of scenario.steps) {
    try {
      translator.emit({ kind: "step", text: `${step.keyword} ${step.text}`.slice(0, 1000) });
      translateStep(translator, step);
    } catch (error) {
      if (!(error instanceof SpecError)) throw error;
      return { scenario, step, reason: error.message };
    }
  }
  const { statements } = translator.recorder;
  const opening = OPENINGS[chapter];
  if (!opening || needsOf(statements).some((name) => binding(name).chapter >= chapter)) return statements;
  const opener = new Translator(chapter, readFile);
  opener.emit({ kind: "step", text: `Given that chapter ${chapter} is begun` });
  translateStep(opener, { text: opening });
  return [...opener.recorder.statements, ...statements];
}

/** The title as a name. A title that comes more than once, as in the rows of an outline, is numbered. */
function nameFor(name: string, isRow: boolean, taken: Set<string>): string {
  const words =
    name
      .normalize("NFKD")
      .replace(/['’]|\p{M}/gu, "")
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  const joined = words.join("_").slice(0, LONGEST_NAME).replace(/_$/, "");
  // One word alone may be a keyword, or the name of a binding.
  const stem = /^[a-z].*_.*_/.test(joined) && !binding(joined) ? joined : `scenario_${joined}`.replace(/_$/, "");
  let found = isRow ? `${stem}_1` : stem;
  for (let n = 2; taken.has(found.replaceAll("_", "")); n++) found = `${stem}_${n}`;
  // Languages that drop the underscores must still tell two names apart.
  taken.add(found.replaceAll("_", ""));
  return found;
}

// Seeded mutation of valid inputs. FUZZ_RUNS sets the number of runs for each property, and FUZZ_SEED the seed.
import fc from "fast-check";
import { RaylightError } from "../../src/index.js";

/** The parameters for `fc.assert`. */
export const FUZZ = { numRuns: Number(process.env.FUZZ_RUNS ?? 200), seed: Number(process.env.FUZZ_SEED ?? 1) };

/** Mocha's cap against hangs, which grows with the number of runs. */
export const FUZZ_TIMEOUT = 60_000 + 100 * FUZZ.numRuns;

const AWKWARD_WORDS = [
  ...["0", "-0", "-1", "1e-320", "1e-30", "1e29", "1e308", "1e999", "NaN", "Infinity", "4294967296", "1000000000"],
  ...["0,5", "0x10", ".", "-", "", " ", "\t", "\n", "\r", "\\\n", "#", "/", '"', "\0", "\x1b[2J", "\ufeff", "é", "𝄞"],
  ...["__proto__", "constructor", "toString"],
];

const place = fc.noBias(fc.nat(1 << 20));

/** Deletes, repeats, moves, replaces, inserts or truncates items of a list, a few times over. */
function edited(items, newItem) {
  const kind = fc.constantFrom("replace", "replace", "replace", "insert", "insert", "delete", "repeat", "move", "cut");
  const edit = fc.tuple(kind, place, place, fc.integer({ min: 1, max: 6 }), newItem);
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => {
    const list = [...items];
    for (const [kind, first, second, length, item] of edits) {
      const [at, to] = [first % (list.length + 1), second % (list.length + 1)];
      if (kind === "replace") list.splice(at, 1, item);
      if (kind === "insert") list.splice(at, 0, item);
      if (kind === "delete") list.splice(at, length);
      if (kind === "repeat") list.splice(to, 0, ...list.slice(at, at + length));
      if (kind === "move") list.splice(to, 0, ...list.splice(at, length));
      if (kind === "cut") list.length = at;
    }
    return list;
  });
}

/** One of the texts with a few of its characters, words, numbers or lines changed. `words` are more to put in. */
export function mutatedText(samples, words = []) {
  return fc.oneof(
    ...samples.flatMap((sample) => {
      const tokens = sample.match(/[\w.-]+|[^]/g);
      const lines = sample.split(/(?<=\n)/);
      const word = fc.oneof(fc.constantFrom(...AWKWARD_WORDS, ...words), fc.constantFrom(...tokens));
      const renumbered = fc.array(fc.tuple(place, word), { minLength: 1, maxLength: 3 }).map((changes) => {
        const parts = sample.split(/(-?\d+(?:\.\d+)?)/);
        for (const [at, value] of changes) parts[2 * (at % Math.max(parts.length >> 1, 1)) + 1] = value;
        return parts;
      });
      return [
        edited(sample, fc.string({ unit: "binary-ascii", minLength: 1, maxLength: 1 })),
        edited(tokens, word),
        edited(lines, fc.constantFrom(...lines)),
        renumbered,
      ].map((parts) => parts.map((list) => list.join("")));
    }),
  );
}

/** One of the byte arrays with a few of its bytes changed. */
export function mutatedBytes(samples) {
  const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
  return fc.oneof(...samples.map((sample) => edited(sample, byte).map((list) => Uint8Array.from(list))));
}

/**
 * Checks a property of what a reader accepts: `check` gets the generated values, and returns `false` for an input that
 * was refused. A reader that refused everything would pass any such property, so `share` of the inputs must get through.
 */
export async function fuzz(arbitraries, check, { share = 0.02, ...parameters } = {}) {
  let accepted = 0;
  const property = fc.asyncProperty(...[arbitraries].flat(), async (...values) => {
    if ((await check(...values)) !== false) accepted++;
  });
  const settings = { ...FUZZ, ...parameters };
  await fc.assert(property, settings);
  const least = Math.ceil(share * settings.numRuns);
  if (accepted < least) throw new Error(`Only ${accepted} of ${settings.numRuns} inputs were accepted, not ${least}.`);
}

/** Fuzzes a reader: each input gives one of our errors, or a value for `check`. Some must give a value. */
export function fuzzReader(arbitraries, read, check, options = {}) {
  return fuzz(
    arbitraries,
    async (...inputs) => {
      const value = await valueOrRefusal(() => read(...inputs));
      if (value !== undefined) await check(value, ...inputs);
      return value !== undefined;
    },
    options,
  );
}

/** What `read` returns, or `undefined` if it throws one of our errors. Any other exception passes through. */
export async function valueOrRefusal(read) {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof RaylightError)) throw error;
    if (/(?!\n)\p{Cc}/u.test(error.message)) throw new Error(`Control character in ${JSON.stringify(error.message)}`);
    return undefined;
  }
}

// Values are readonly, but nothing stops a program from spreading one with new fields or changing it in place. So this
// folder keeps each inverse, box and hierarchy along with what it came from, and compares that before use.
//
// The rule: what is small is compared whole at each use. What is large is compared whole once in each edition.

let edition = 0;

/** Begins an edition. Each picture and each new mesh does this. */
export function expectEdits(): void {
  edition++;
}

export function currentEdition(): number {
  return edition;
}

export function areSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((each, i) => each === b[i]);
}

/** Keeps one result under each key, for as long as all that it was worked out `from` is the same. */
export class Memo<Result> {
  private readonly known = new WeakMap<object, { readonly from: readonly unknown[]; readonly result: Result }>();

  get(key: object, from: readonly unknown[], work: () => Result): Result {
    const last = this.known.get(key);
    if (last && areSame(last.from, from)) return last.result;
    const result = work();
    this.known.set(key, { from, result });
    return result;
  }
}

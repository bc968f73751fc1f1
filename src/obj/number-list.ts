/** A typed array that grows, so that a model costs a few bytes for each number and no objects. */
export class NumberList<Values extends Float64Array | Uint32Array> {
  length = 0;
  #values: Values;

  constructor(private readonly Type: new (length: number) => Values) {
    this.#values = new Type(64);
  }

  push(value: number): void {
    if (this.length === this.#values.length) {
      const grown = new this.Type(2 * this.length);
      grown.set(this.#values);
      this.#values = grown;
    }
    this.#values[this.length++] = value;
  }

  /** Hands over the numbers, and lets go of the spare room. */
  finish(): Values {
    return (this.#values = this.#values.slice(0, this.length) as Values);
  }
}

/** A typed array that grows, so that a model costs a few bytes for each number and no objects. */
export class NumberList<Values extends Float64Array | Float32Array | Uint32Array | Uint16Array> {
  length = 0;
  #values: Values;

  constructor(
    private readonly Type: new (length: number) => Values,
    expected = 0,
  ) {
    this.#values = new Type(Math.max(expected, 64));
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
    if (this.length === this.#values.length) return this.#values;
    return (this.#values = this.#values.slice(0, this.length) as Values);
  }
}

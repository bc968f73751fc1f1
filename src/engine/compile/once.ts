/** Remembers the address that each value was written to, so that all who use a value share one record. */
export function writtenOnce<Value>(write: (value: Value) => number): (value: Value) => number {
  const addresses = new Map<Value, number>();
  return (value) => {
    let address = addresses.get(value);
    if (address === undefined) addresses.set(value, (address = write(value)));
    return address;
  };
}

type Triple = [number, number, number];

/** Where each of `count` models stands and how it is turned, and a view of them all. */
export function crowdLayout(count: number): { from: Triple; to: Triple; places: { turn: number; at: Triple }[] } {
  const columns = Math.ceil(Math.sqrt(count));
  const place = (index: number): number => 2.2 * (index - (columns - 1) / 2);
  return {
    from: [0, 2.2 * columns, -2.6 * columns],
    to: [0, 0, -0.2 * columns],
    places: Array.from({ length: count }, (_, i) => ({
      turn: i,
      at: [place(i % columns), 0, place(Math.floor(i / columns))],
    })),
  };
}

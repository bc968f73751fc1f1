export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function median(values: readonly number[]): number {
  if (values.length === 0) throw new RangeError("There is no median of no values.");
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** How far the furthest value lies from the median. */
export function spread(values: readonly number[]): number {
  const middle = median(values);
  return Math.max(...values.map((value) => Math.abs(value - middle)));
}

/**
 * The Mann-Whitney U test: the chance that two samples of one distribution would be ranked at least as far apart as
 * these, in either direction. It is exact, ties included, so it holds for the few runs that a benchmark has.
 */
export function mannWhitney(a: readonly number[], b: readonly number[]): number {
  const all = [...a, ...b].sort((x, y) => x - y);
  // Tied values share the mean of their ranks. Twice that is a whole number.
  const doubledRank = (value: number): number => all.indexOf(value) + all.lastIndexOf(value);
  const ways = countRankSums(all.map(doubledRank), a.length);
  const expected = a.length * (all.length - 1);
  const observed = Math.abs(sum(a.map(doubledRank)) - expected);
  return sum(ways.filter((_, rankSum) => Math.abs(rankSum - expected) >= observed)) / sum(ways);
}

/** For each total, in how many ways `count` of the ranks add up to it. */
function countRankSums(ranks: readonly number[], count: number): number[] {
  const greatest = sum(ranks);
  const ways = Array.from({ length: count + 1 }, () => new Float64Array(greatest + 1));
  ways[0][0] = 1;
  for (const rank of ranks) {
    for (let taken = count; taken > 0; taken--) {
      for (let total = rank; total <= greatest; total++) ways[taken][total] += ways[taken - 1][total - rank];
    }
  }
  return [...ways[count]];
}

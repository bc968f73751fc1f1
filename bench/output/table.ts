/** A Markdown table, padded so that it also reads well in a terminal. Columns from `firstNumber` on align right. */
export function table(rows: readonly (readonly string[])[], firstNumber = 1): string {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const [heading, ...body] = rows.map((row) =>
    line(row.map((cell, i) => (i < firstNumber ? cell.padEnd(widths[i]) : cell.padStart(widths[i])))),
  );
  const rule = line(widths.map((width, i) => "-".repeat(width - 1) + (i < firstNumber ? "-" : ":")));
  return [heading, rule, ...body].join("\n");
}

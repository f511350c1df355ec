/** Starts a Markdown table, and returns the function that prints a row. Rows appear as they are measured. */
export function table(title, ...headers) {
  const widths = headers.map((header, i) => Math.max(header.length, i === 0 ? 32 : 8));
  const show = (cell) => (typeof cell === "number" ? cell.toLocaleString("en") : cell);
  const row = (...cells) =>
    console.log(`| ${widths.map((width, i) => show(cells[i] ?? "").padEnd(width)).join(" | ")} |`);
  console.log(`\n## ${title}\n`);
  row(...headers);
  row(...widths.map((width) => "-".repeat(width)));
  return row;
}

export const duration = ({ seconds }) => `${seconds.toFixed(2)} s`;
export const ratio = (larger, smaller) => `${(larger / smaller).toFixed(1)}x`;

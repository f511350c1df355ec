import type { TableMarket, TableOptions, TableSources } from "./options.js";

/**
 * Reads a market from CSV, TSV or xlsx tables, each in any of the layouts in docs/spreadsheets.md.
 *
 * @throws InputError that names the file, row and column at fault, or the option that settles an ambiguity.
 */
export async function readTables(sources: TableSources, options: TableOptions = {}): Promise<TableMarket> {
  const { readSources } = await import("./read-sources.js");
  return readSources(sources, options);
}

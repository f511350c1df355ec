import type { TableLayout } from "../options.js";
import { refuse } from "../refuse.js";
import { listColumns } from "../table/column.js";
import { numberedChoices, plainChoices } from "./choices.js";
import type { Layout, Preferences, Reading } from "./layout.js";
import { listsDown } from "./lists-down.js";
import { matrix } from "./matrix.js";
import { pairs, titledPairs } from "./pairs.js";
import { ranking } from "./ranking.js";

/** A matrix whose headers are all unknown: reading it reports them. */
const strangeMatrix: Layout = (preferences) => matrix(preferences, true);

/** From the layout with the plainest signs to the one with the fewest. */
const BY_EVIDENCE = [titledPairs, numberedChoices, listsDown, matrix, ranking, pairs, plainChoices, strangeMatrix];

const BY_NAME: Record<TableLayout, Layout[]> = {
  choices: [numberedChoices, plainChoices],
  list: [plainChoices],
  pairs: [pairs],
  "ordered-pairs": [pairs],
  matrix: [matrix],
  transposed: [matrix],
  ranking: [ranking],
};

export function readPreferences(preferences: Preferences): Reading {
  const { table, own, other, draft } = preferences;
  const named = draft.options[`${own.side}Layout`];
  for (const layout of named ? BY_NAME[named] : BY_EVIDENCE) {
    const reading = layout(preferences, named !== undefined);
    if (reading) return reading;
  }
  const flag = `--${own.side}-layout`;
  if (named) refuse(table.name, `the columns ${listColumns(table.columns)} do not fit ${flag} ${named}`);
  return refuse(
    table.name,
    `no preferences were found in column ${listColumns(table.columns)}. Expected columns such as "1st choice", a column for each ${other.one}, a row for each pair, or a list in one cell; ${flag} can say which`,
  );
}

/** HotCRP's download of the committee's review preferences, which its fixed headers give away. */
import type { Column } from "../../table/column.js";
import { Guess, type Guesser, ignoring } from "../guess.js";

const NAMES = ["name", "first", "given_name"];

function headed(columns: readonly Column[], name: string): Column | undefined {
  return columns.find(({ header }) => header.toLowerCase().replace(" ", "_") === name);
}

export const guessHotCrp: Guesser = (context) => {
  const { table, columns, purpose, options, ownId, otherId } = context;
  const [paper, email, preference, topics, conflict] = ["paper", "email", "preference", "topic_score", "conflict"].map(
    (name) => headed(columns, name),
  );
  const isExport = headed(table.columns, "title") && NAMES.some((name) => headed(table.columns, name));
  const isOverruled =
    (ownId ?? paper) !== paper || (otherId ?? email) !== email || (options.aValues ?? options.values) === "rank";
  if (purpose !== "aPrefs" || !isExport || isOverruled || !paper || !email || !(preference ?? topics)) return [];

  const guess = new Guess(context, "pairs").because(20, "the headers are those of HotCRP's preferences");
  guess.dialect = "hotcrp";
  for (const column of columns) guess.assign(column, "ignore");
  guess
    .assign(paper, "id")
    .assign(email, "partner")
    .assign(preference ?? topics, "value")
    .assign(conflict, "veto");
  if (preference && topics && !topics.isEmpty) {
    const remedies = ignoring([preference]).map((remedy) => ({ ...remedy, effect: "reads them instead" }));
    guess.warn(table.headerPlace(topics), "unread-column", "the preferences count, and these scores do not", remedies);
  }
  return [guess];
};

/** HotCRP's download of the committee's review preferences, which its fixed headers give away. */
import type { Column } from "../../table/column.js";
import { Guess, type Guesser, ignoring } from "../guess.js";

const HEADERS =
  /^(?:paper|title|name|first|last|given_name|family_name|email|preference|expertise|topic_score|conflict)$/;

export const guessHotCrp: Guesser = (context) => {
  const { table, columns, purpose, options, ownId, otherId } = context;
  const headed = (name: string): Column | undefined => columns.find(({ header }) => header === name);
  const [paper, email, preference, topics] = ["paper", "email", "preference", "topic_score"].map(headed);
  const isExport =
    table.columns.some(({ header }) => header === "title") && columns.every(({ header }) => HEADERS.test(header));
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
    .assign(headed("conflict"), "veto");
  if (preference && topics && !topics.isEmpty) {
    const remedies = ignoring([preference]).map((remedy) => ({ ...remedy, effect: "reads them instead" }));
    guess.warn(table.headerPlace(topics), "unread-column", "the preferences count, and these scores do not", remedies);
  }
  return [guess];
};

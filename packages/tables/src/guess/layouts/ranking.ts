/** One ranking of side A, such as a table of grades, that serves every B-agent. */
import { namesAside, namesId, namesValue, subjectOf } from "../../cells/headers.js";
import { type Column, without } from "../../table/column.js";
import { type Context, Guess, type Guesser } from "../guess.js";
import { guessId, withFullName } from "../id-column.js";

export const guessRanking: Guesser = (context) => {
  const { table, columns, other, layout } = context;
  const titled = columns.filter(
    (column) => namesValue(column.header) && !(column.holdsNames(other) && !column.holdsValues),
  );
  const rest = without(columns, titled);
  if (context.purpose !== "bPrefs" || !(layout === "ranking" || looksLikeRanking(context, rest))) return [];

  const guess = new Guess(context, "ranking").because(5, `one column names each ${other.one}, and none names side B`);
  const id = guessId(context, guess, rest, other);
  const numeric = without(rest, [id]).filter((column) => column.holdsValues && !namesId(column.header));
  const likeliest = [
    titled.filter((column) => column.holdsValues),
    titled,
    numeric.filter(({ header }) => !namesAside(header)),
    numeric,
  ];
  const value = guess.pick(likeliest.find(({ length }) => length > 0) ?? [], "the ranking");
  if (!value && !layout && columns.length > 1)
    guess.warn(
      table.place(),
      "order-assumed",
      "no column holds a rank or score, so the first row was taken as the best",
    );
  guess.title = value?.header ?? "";
  return [guess.assign(id, "id").assign(value, "value")];
};

function looksLikeRanking({ columns: all, own, other, otherId, options }: Context, columns: Column[]): boolean {
  // Where both sides have numbers for ids, a B-agent's row shows by its header or by its list of numbers.
  const isTitled = ({ header }: Column): boolean =>
    own.subject !== undefined && own.subject !== other.subject && subjectOf(header) === own.subject;
  const hasLists = all.some(
    (column) => !column.holdsValues && column.share((cell) => /^\d[\d ;,>=]*$/.test(cell)) === 1,
  );
  if (columns.some((column) => column.holdsNames(own) && (hasLists || isTitled(column)))) return false;
  const ids = [...withFullName(columns), ...(otherId?.parts.length ? [otherId] : [])].filter((column) =>
    column.holdsValues ? column.holdsNames(other) && !column.repeats : column.shareIn(other) > 0,
  );
  const isScored = all.length === 2 && (options.bValues ?? options.values) !== undefined;
  const owners = columns.filter(
    (column) =>
      column.holdsNames(own) &&
      !(column.holdsValues && (namesAside(column.header) || (isScored && !namesId(column.header)))),
  );
  return ids.length > 0 && ids.every((id) => owners.every((owner) => owner === id));
}

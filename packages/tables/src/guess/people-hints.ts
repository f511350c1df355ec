/** Hints at columns that may say who goes with whom. None of these is read unless it is asked for. */
import { saying } from "../cells/headers.js";
import { mayNameMix, namesWhom, readHeading } from "../people/headings.js";
import { namesTrait, titleOf, type Trait } from "../people/trait.js";
import { type Column, listColumns, without } from "../table/column.js";
import type { Context, Guess } from "./guess.js";
import { roleUnder, shareNamingPeople } from "./people.js";

const namesApart = saying("apart|separate[ds]?|not (?:\\w+ ){0,4}with|away from|avoid|getrennt");
const namesFriends = saying(
  "friends?|budd(?:y|ies)|(?:like|want|wish|prefer) to (?:\\w+ ){1,3}with|freund(?:e|in)?|amis?",
);
const namesTogether = saying("together|teams?|team ?mates?|partners?|must be with|group (?:name|code|members)");
const namesMixed = saying(
  "gender|sex|^(?:school |which |what )?year|^grade$|grade level|geschlecht|jahrgang|sexe|género",
);
export const namesHeadcount = saying(
  "(?:team|group|party|family) size|(?:number of|how many) (?:people|persons|members)|headcount|^(?:size|people|persons|pax)$",
);

const MOST_KINDS = 12;

/** Gives the columns that it has hinted at. */
export function hintAtPeople(context: Context, guess: Guess): Column[] {
  if (!context.purpose.startsWith("group") && guess.layout !== "ranking" && guess.layout !== "transposed")
    return context.own.side === "a" ? hintAtA(context, guess) : hintAtB(context, guess);
  return [];
}

function hintAtA(context: Context, guess: Guess): Column[] {
  const { table, other } = context;
  const hinted: Column[] = [];
  const take = (test: (column: Column) => boolean): Column[] => {
    const columns = without(guess.rest, hinted).filter((column) => !column.isEmpty && test(column));
    hinted.push(...columns);
    return columns;
  };
  const warn = (option: string, columns: Column[], looks: string, values: string[], effect?: string): void => {
    const remedies = values.map((value) => ({ option, value, ...(effect && { effect }) }));
    const code = `unread-${option === "aColumn" ? "size" : option}`;
    if (columns.length > 0)
      guess.warn(table.place(), code, `column ${listColumns(columns)} ${looks}, but was not read`, remedies);
  };
  const asOne = (columns: Column[]): string[] => [columns.map(({ name }) => name).join(" + ")];
  const namesPeople = (column: Column): boolean => shareNamingPeople(context, guess, column) >= 0.3;
  const isShared = (column: Column): boolean => column.distinct < column.filledCount && !column.holdsNames(other);

  for (const size of take((it) => namesHeadcount(it.header) && it.holdsValues))
    warn("aColumn", [size], "may say for how many people a row stands", [`${size.name}=size`]);
  const apart = take((it) => namesApart(it.header) && (namesPeople(it) || (/apart/i.test(it.header) && isShared(it))));
  warn("apart", apart, "may say who is kept apart", asOne(apart));
  const friends = take((it) => namesFriends(it.header) && (!it.holdsValues || namesPeople(it)));
  warn("friends", friends, "may name friends", asOne(friends));
  const teams = take((it) => namesTogether(it.header) && (isShared(it) || namesPeople(it)));
  warn("together", teams, "may say who goes together", asOne(teams));
  const traits = take((it) => namesMixed(it.header) && it.distinct > 1 && it.distinct <= MOST_KINDS && isShared(it));
  const limited = traits.map(({ name }) => `"${titleOf(name)}: at most 60%"`).at(0);
  warn(
    "mix",
    traits,
    `may serve for a mix in each ${other.one}, such as ${String(limited)}`,
    traits.map(({ name }) => name),
  );

  for (const { header, name, label } of guess.withRole("max").filter((it) => context.columns.includes(it)))
    if (namesHeadcount(header))
      guess.warn(table.place(), "unread-size", `column ${label} was read as the max, but may count a row's people`, [
        { option: "aColumn", value: `${name}=size` },
      ]);
  return hinted;
}

function hintAtB(context: Context, guess: Guess): Column[] {
  const quotas = guess.withRole("min", "max").filter((column) => context.columns.includes(column));
  return [...guess.rest, ...quotas].filter((column) => {
    const isOfAsked = readHeading(column.header, context.traits).trait !== undefined;
    if (column.isEmpty || !(isOfAsked || mayNameMix(column.header))) return false;
    const traits = traitsFor(context, column);
    const isRange = namesTrait(column.header) && column.share((cell) => /^\D*\d\d? ?(?:[-–,]|to) ?\d/.test(cell)) > 0;
    if (traits.length === 0 && !namesWhom(column.header) && !isRange && !isOfAsked) return false;
    const fate = quotas.includes(column) ? "but was read as a quota" : "but was not read";
    const [first, ...also] = traits.map(({ name }) => ({ option: "mix", value: name }));
    guess.warn(context.table.place(), "unread-eligible", `column ${column.label} may limit who can come, ${fate}`, [
      traits.length > 0
        ? { ...first, ...(also.length > 0 && { also }) }
        : isOfAsked
          ? { option: "bColumn", value: `${column.name}=eligible` }
          : { option: "mix" },
    ]);
    return true;
  });
}

/** The columns of side A that a column of side B seems to speak of. */
export function traitsFor({ likelyTraits }: Context, column: Column): Trait[] {
  return mayNameMix(column.header) ? likelyTraits().filter((trait) => roleUnder(column, [trait])) : [];
}

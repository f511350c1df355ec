/** Which sheet holds which table, where no option says. */
import type { SideName } from "@crsm/core";
import {
  choiceNumber,
  namesEligible,
  namesForbidden,
  namesGroup,
  namesLists,
  namesPeriod,
  namesPin,
  quotaNamed,
  wordsOf,
} from "../cells/headers.js";
import { commonNoun } from "../cells/nouns.js";
import { findSubject } from "../people/trait.js";
import type { TablePurpose } from "../reading/reading.js";
import type { FiledSheet } from "../table/table.js";
import {
  constraintsIn,
  hasSameIds,
  holdsOnlyMarks,
  isRanking,
  isRegister,
  isRoll,
  isTable,
  type Kind,
  listsOptionsOf,
  type Profile,
  profileOf,
  refersTo,
  sideNamed,
  subjectOfIds,
  usualSide,
  vocabulary,
} from "./sheet-profile.js";

export type Purposes = Partial<Record<TablePurpose, FiledSheet>>;

const NOT_A_TABLE =
  /^(?:read ?me|notes?|instructions?|help|about|info|config|settings|cover|summary|results?|allocations?)$/i;

export function byContent(
  sheets: readonly FiledSheet[],
  named: Purposes,
  ask: (purpose: TablePurpose, among: FiledSheet[]) => void,
  askedColumns: readonly string[] = [],
): Purposes {
  const found = { ...named };
  const isTaken = (sheet: FiledSheet): boolean => Object.values(found).includes(sheet);
  const titleOf = ({ file, sheet }: FiledSheet): string => sheet.name.trim() || file.replace(/^.*[\\/]|\.\w+$/g, "");
  const all = sheets
    .filter((sheet) => isTaken(sheet) || !NOT_A_TABLE.test(titleOf(sheet)))
    .map((sheet) => profileOf(sheet, titleOf(sheet)));
  const assign = (purpose: TablePurpose, profiles: Profile[]): void => {
    const among = profiles.map(({ source }) => source).filter((sheet) => !isTaken(sheet));
    if (!found[purpose] && among.length > 1) ask(purpose, among);
    found[purpose] ??= among.at(0);
  };
  for (const { source, side, kind } of all) if (side && !isTaken(source)) found[`${side}${kind}`] ??= source;
  const isWritten = all.some(({ title }) => title === "B quotas");
  for (const rule of ["together", "apart"] as const)
    assign(
      rule,
      all.filter(({ title }) => namesLists(title) === rule),
    );
  assign(
    "categories",
    all.filter((it) => isWritten && it.title === "Categories" && it.table.columns[0].header === "Category"),
  );
  const isShort = ({ title }: Profile): boolean => wordsOf(title).length <= 3;
  assign(
    "pin",
    all.filter((it) => isShort(it) && namesPin(it.title)),
  );
  assign(
    "forbid",
    all.filter((it) => isShort(it) && (namesForbidden(it.title) || (namesEligible(it.title) && holdsOnlyMarks(it)))),
  );
  // A table of constraints is read the same for either rule, so it takes the other's place if its own is taken.
  for (const profile of all) {
    const rule = constraintsIn(profile);
    if (rule) assign(rule === "forbid" && found.forbid ? "pin" : rule, [profile]);
  }
  assign(
    "groups",
    all.filter(
      (it) =>
        (isWritten && it.title === "Groups") ||
        ((namesGroup(it.title) || namesGroup(it.id.header)) &&
          (it.kind === "Quotas" || it.table.columns.some(({ header }) => quotaNamed(header))) &&
          holdsLimits(it, all)),
    ),
  );
  assign(
    "slots",
    all.filter(
      (it) =>
        (isWritten && it.title === "Slots") ||
        ((namesPeriod(it.title) || /^slots$/i.test(it.title)) &&
          namesPeriod(it.id.header) &&
          holdsLimits(it, all, true)),
    ),
  );
  if (found.groups)
    assign(
      "groupPrefs",
      all.filter(({ title }) => /^group preferences$/i.test(title)),
    );

  const left = (kind: Kind): Profile[] =>
    all.filter((it) => it.kind === kind && !isTaken(it.source) && isTable(it, all));
  assign(
    "aPrefs",
    likeliestA(
      left("Prefs").filter((it) => !all.some((other) => listsOptionsOf(it, other) || isRoll(it, other))),
      all,
    ),
  );
  const main = all.find(({ source }) => source === found.aPrefs);
  const has = ({ table }: Profile, column: string): boolean => findSubject(table.columns, column) !== undefined;
  // A list of the people is needed, whatever else it looks like, if only it has a column that an option names.
  const isAskedFor = (it: Profile): boolean =>
    main !== undefined && hasSameIds(it, main) && askedColumns.some((column) => has(it, column) && !has(main, column));
  assign("aQuotas", [...left("Prefs"), ...left("Quotas")].filter(isAskedFor));
  const isOptions = (it: Profile): boolean => main !== undefined && listsOptionsOf(it, main);
  assign(
    "bPrefs",
    left("Prefs").filter((it) => !(main && (isRegister(it, main) || isRoll(it, main))) && !isOptions(it)),
  );
  for (const side of ["a", "b"] as const)
    assign(
      `${side}Quotas`,
      left("Quotas").filter((it) => quotaSide(it, main) === side),
    );
  assign("bQuotas", left("Prefs").filter(isOptions).slice(0, 1));
  // Those on a roll who did not answer are there all the same.
  assign(
    "aQuotas",
    left("Prefs")
      .filter((it) => main && isRoll(it, main))
      .slice(0, 1),
  );
  return found;
}

/** Groups and slots are tied to another table of quotas by their members, and nobody chooses them. */
function holdsLimits(profile: Profile, all: readonly Profile[], listsMembers = false): boolean {
  const others = all.filter((other) => other !== profile);
  const forms = others.filter(
    (it) =>
      it.kind === "Prefs" &&
      !isRanking(it) &&
      !namesGroup(it.title) &&
      !namesPin(it.title) &&
      !namesForbidden(it.title),
  );
  const isChosen =
    !profile.id.holdsValues && forms.some((form) => [...vocabulary(form)].some((word) => profile.keys.has(word)));
  return (
    !isChosen &&
    others.some(
      (it) =>
        (it.kind === "Quotas" || namesGroup(profile.title)) &&
        (refersTo(profile, it) || (!listsMembers && refersTo(it, profile))),
    )
  );
}

/** Side A is the one that answered a form, whose noun is usually there, or that has more agents. */
function likeliestA(profiles: Profile[], all: readonly Profile[]): Profile[] {
  // Two matrices the same way round have the same ids, and then only their names tell them apart.
  const isTwin = (it: Profile): boolean =>
    profiles.some((other) => other !== it && !isRanking(other) && hasSameIds(it, other));
  const sideOf = (it: Profile): SideName | undefined => (isTwin(it) ? sideNamed(it.title) : usualSide(it));
  const signs: ((profile: Profile) => boolean)[] = [
    (it) => !isRanking(it),
    (it) => wordsOf(it.title).some((word) => /^(?:responses?|answers|form)$/.test(word)),
    (it) => sideNamed(it.title) === "a",
    (it) => sideOf(it) === "a",
    (it) => sideOf(it) !== "b",
    (it) => all.some((other) => listsOptionsOf(other, it)) && profiles.filter(hasChoices).length === 1,
    (it) => !isTwin(it) && profiles.every((other) => other === it || other.keys.size < it.keys.size),
  ];
  return signs.reduce((left, sign) => (left.some(sign) ? left.filter(sign) : left), profiles);
}

function hasChoices({ table }: Profile): boolean {
  return table.columns.some(({ header }) => choiceNumber(header) >= 0);
}

/** The side that a sheet of quotas is for, given side A's preferences. */
function quotaSide(quotas: Profile, main: Profile | undefined): SideName {
  if (!main) return usualSide(quotas) ?? "b";
  const owners = wordsOf(main.title)
    .map(commonNoun)
    .find((found) => found?.side === "a");
  const listed = commonNoun(subjectOfIds(quotas) ?? "");
  if (owners && listed) return listed.side === "a" ? "a" : "b";
  const subject = subjectOfIds(main);
  // A table the other way round starts with side B's names.
  const isNamedForIds = wordsOf(main.title).some((word) => commonNoun(word)?.noun.one === subject);
  const isTurned = commonNoun(subject ?? "")?.side === "b" && !isNamedForIds && !hasChoices(main);
  return hasSameIds(quotas, main) === isTurned ? "b" : "a";
}

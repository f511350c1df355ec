/** What the words of a header say about its column. */
import type { Noun } from "../options.js";
import type { ValueKind } from "../reading/reading.js";
import { commonNoun, nounFrom } from "./nouns.js";
import { ORDINAL, ordinalValue } from "./numbers.js";
import { keyOf } from "./text.js";

const LONGEST = 400;

/** "StudentID_2" gives student, id, 2. */
export function wordsOf(header: string): string[] {
  const spaced = header.slice(0, LONGEST).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return keyOf(spaced).match(/\d+(?:st|nd|rd|th)(?!\p{L})|\d+|[\p{L}\p{M}]+/gu) ?? [];
}

/** A test for whether a header holds one of these words or phrases. */
export function saying(pattern: string): (header: string) => boolean {
  const expression = new RegExp(`(?:^| )(?:${pattern})(?: |$)`);
  return (header) => expression.test(wordsOf(header).join(" "));
}

const ID =
  "ids?|names?|fullname|surname|lastname|nachname|code|title|identifier|username|login|nom|nombre|naam|nome|(?:roll|reg|registration|matric|matriculation|enroll?ment) (?:no|number)";
const TIME = "timestamp|time|date|submitted|zeitstempel|horodateur|marca temporal";
const MIN = "min|minimum|lower|at least|fewest|required|lq|minimo|mínimo|mindestens";
const MAX = "max|maximum|upper|at most|up to|uq|maximo|máximo";
const CAPACITY =
  "capacity|capacities|cap|quotas?|seats|places|slots|spots|spaces|positions|posts|vacancies|limit|size|load|kapazität|plätze|capacité|capacidad|plazas";
const RANK = "ranks?|ranking|rankings|ranked|position|order|choice|rang";
const SCORE = "scores?|points|ratings?|rate|grades?|marks?|gpa|cgpa|weight|utility|bids?|stars";
const CHOICE =
  "choices?|prefs?|preferences?|rank|ranking|option|priority|pick|wish|wahl|wunsch|choix|voeu|vœu|préférences?|opción|opcion|opção|prefer[eê]n[cz]i?a|scelta|keuze|voorkeur";

const ASIDE = `${TIME}|e ?mail|comments?|notes?|remarks?|why|reasons?|explain|total|sum|average|count|age|year|phone|gender|credits?|semester|term|index|unnamed|response|extra`;

export const namesEmail = saying("e ?mail|mail");
export const namesTime = saying(TIME);
export const namesList = saying(`${CHOICE}|ranked|rankings|order|list|wishes|favou?rites`);
export const namesGivenName = saying("(?:first|given) name|^first$|firstname|forename|pr[ée]nom|vorname|voornaam");
export const namesFamilyName = saying("(?:last|family) name|^last$|lastname|surname|nom|nachname|achternaam");
/** A column that describes a row but is no part of the market. */
export const namesAside = saying(ASIDE);
export const saysId = saying(ID);
const saysMin = saying(MIN);
export const saysMax = saying(MAX);
const saysCapacity = saying(`${CAPACITY}|how many`);
/** What has a min or max that is no number of partners. "Grade 9" is a group of students. */
export const saysMeasure = saying(
  "age|grade(?! \\d)|c?gpa|score|marks|points|credits|ects|duration|length|minutes|hours|distance|cost|price|fee|budget",
);
const saysRank = saying(RANK);
const saysScore = saying(SCORE);
const saysValue = saying(`${RANK}|${SCORE}|prefs?|preferences?|priority|value`);

export const namesNumber = (header: string): boolean => /^(?:#|nr?|no|num|number|n°)\.?$/i.test(header);
export const namesPeriod = saying(
  "morning|afternoon|evening|am|pm|period|session|block|slot|timeslot|round|rotation|hour|day|week|term|semester|trimester|quarter|fall|autumn|winter|spring|summer|(?:mon|tues|wednes|thurs|fri|satur|sun)day|vormittag|nachmittag|matin|midi|ochtend|middag|mañana|tarde",
);
const saysOffer = saying(
  "option|item|table|station|talk|atelier|projet|projekt|kurs|cours|curso|corso|thema|tema|sujet|taller|proyecto|gruppe|groupe|grupo|vak",
);
/** What there may be several of to choose from, as in "Room 2". */
export function namesOffer(header: string): boolean {
  return (
    saysOffer(header) || namesPeriod(header) || namesGroup(header) || wordsOf(header).some((word) => commonNoun(word))
  );
}
export const namesGroup = saying(
  "groups?|supervisors?|advis[eo]rs?|lecturers?|professors?|mentors?|teachers?|tutors?|staff|departments?|betreuer|encadrant",
);
export const namesPin = saying("pins?|pinned|fixed|locked|forced|agreed|pre ?(?:assigned|allocated|assignments?)");
export const namesForbidden = saying(
  "forbid|forbidden|ineligible|not (?:eligible|allowed|wanted|want)|excluded?|exclusions?|avoid|veto|vetoes|conflicts?|banned|illegal|dislikes?|unwanted",
);
/** The rule that a sheet's name spells out, as "Keep apart" does. */
export function namesLists(title: string): "together" | "apart" | undefined {
  const words = wordsOf(title.replace(/^.*[\\/]|\.\w+$/g, "")).join(" ");
  return (["together", "apart"] as const).find((rule) => words.replace(/^ke(?:ep|pt) /, "") === rule);
}
const saysEligible = saying("eligible|eligibility|allowed|permitted|qualified");
export const namesEligible = (header: string): boolean => saysEligible(header) && !/\bno[nt]/i.test(header);

const FILLER = new RegExp(`^(?:${ID}|your|the|of|full|number|no|nr|num|exact)$`);

/** What an id column calls its agents, in any language: "project" for "ProjectID". */
export function subjectOf(header: string): string | undefined {
  const words = wordsOf(header).filter((word) => !FILLER.test(word));
  if (words.length !== 1 || /\d/.test(words[0])) return undefined;
  return commonNoun(words[0])?.noun.one ?? words[0];
}

/** The noun of an id column: a common one, or the word before "ID". */
export function nounOf(header: string): Noun | undefined {
  const word = subjectOf(header);
  if (word === undefined) return undefined;
  const isNamed =
    /^[a-z]{3,}$/.test(word) && wordsOf(header)[1] === "id" && !/^(?:user|unique|agent|response)$/.test(word);
  return commonNoun(word)?.noun ?? (isNamed ? nounFrom(word) : undefined);
}

export function namesId(header: string): boolean {
  if (/\d/.test(header)) return false;
  return saysId(header) || header.split(/[\\/]/).some((part) => commonNoun(subjectOf(part) ?? "") !== undefined);
}

/** A header that asks for its ids to be taken as they stand, spaces and letter case included. */
export function namesExactId(header: string): boolean {
  return /\(exact\)$/i.test(header);
}

/** Under "Score (any)", as in a workbook that crsm wrote, 0 and what is below it are acceptable too. */
export function namesAnyScore(header: string): boolean {
  return /^score \(any\)$/i.test(header);
}

export function quotaNamed(header: string): "min" | "max" | undefined {
  const isOfGrid = wordsOf(bracketed(header)?.stem ?? "").length > 4;
  if (saysId(header) || saysMeasure(header) || isOfGrid) return undefined;
  if (saysMin(header)) return saysMax(header) ? "max" : "min";
  return saysMax(header) || saysCapacity(header) ? "max" : undefined;
}

export function namesValue(header: string): boolean {
  return saysValue(header) && !saysId(header);
}

/** "best = 1" and "least preferred (5)", which are turned round to read as "1 is best" does. */
const LEGEND_BACKWARDS =
  /\b(best|most|highest|worst|least|lowest)(?: preferred| favou?rite| wanted)? ?(?:= ?(\d+)|\((\d+)\))/gi;
/** The 3 of "your 3 favourite courses" is a count, and no point on a scale. */
const COUNT =
  /\b(?:your|the|top|up to|rank|rate|pick|choose|select|list) \d+ (?=best|most|top|first|highest|favou?rite|least|worst)/gi;
/** "Mark your choices" and "Grade 9 electives" speak of no marks or grades. */
const NO_SCORE =
  /\bmark (?:your|each|every|all|the|these|them|with)\b|\bgrade \d+\b(?! ?(?:[-–=]|to ))|\dth[ -]grade\b/gi;

/** Whether a header says that low numbers are better (rank) or high ones (score). A legend outweighs a noun. */
export function kindNamed(written: string): ValueKind | undefined {
  const header = written
    .slice(0, LONGEST)
    .replace(COUNT, "")
    .replace(LEGEND_BACKWARDS, "$2$3 is $1")
    .replace(NO_SCORE, "");
  const legend =
    /\b(\d+|low|high)(?:er|est)? (?:is |being |for |means |as )?(?:the |your )?(?:(best|better|most|top|first|highest|favou?rite)|worst|worse|least|lowest)\b/.exec(
      wordsOf(header).join(" "),
    );
  if (legend) return ["0", "1", "low"].includes(legend[1]) === Boolean(legend[2]) ? "rank" : "score";
  if (saysRank(header) === saysScore(header)) return undefined;
  return saysRank(header) ? "rank" : "score";
}

const LABEL_WORD = new RegExp(
  `^(?:${ID}|${TIME}|${MIN}|${MAX}|${CAPACITY}|${SCORE}|ranks?|ranking|preferences|choices|e|mail|email|address|your|full|first|last|exact)$`,
);

/** Whether a cell is made of nothing but the words of headers, as "Student name" is and "Student 4" is not. */
export function isLabel(cell: string): boolean {
  const words = wordsOf(cell);
  if (/^[ab] id$/i.test(cell)) return true;
  if (isAlsoGivenName(cell) || words.every((word) => /^(?:e|first|last)$/.test(word))) return false;
  return words.every((word) => LABEL_WORD.test(word) || commonNoun(word) !== undefined);
}

export function isAlsoGivenName(cell: string): boolean {
  return /^(?:max|min|mark)$/i.test(cell);
}

const ASIDE_WORD = new RegExp(
  `^(?:${ASIDE}|${MIN}|${MAX}|start|end|completion|modified|last|of|study|number|no|how|many|0)$`,
);

/** Whether a header could not be an agent's name, as "Total points" could not and "Time Series" could. */
export function isOnlyLabel(header: string): boolean {
  const words = wordsOf(header);
  return words.join() !== "0" && words.every((word) => ASIDE_WORD.test(word) || isLabel(word));
}

const NUMBER_AFTER = new RegExp(
  `(?:^| )(?:${CHOICE})(?: no| number)? (\\d+|one|two|three|four|five)(?= |$)(?! (?:to )?\\d)`,
);
const ORDINAL_BEFORE = new RegExp(
  `(?:^| )(${ORDINAL}|top(?= (?:choice|preference|pick)(?: |$))|^\\d+(?= (?:${CHOICE})$))(?:$| (\\S+)(?: (\\S+))?)`,
);
const CHOICE_WORD = new RegExp(`^(?:${CHOICE}|preferred)$`);
const CARDINALS = ["one", "two", "three", "four", "five"];

/** The 2 of "2nd choice", "Second preference", "Rank 2" or "Pick your courses [Choice 2]". NaN if there is none. */
export function choiceNumber(header: string): number {
  const own = bracketed(header)?.inside ?? header;
  if (/\d ?=|\d (?:is|being) |\(1\b/.test(own.slice(0, LONGEST))) return NaN;
  const text = wordsOf(own).join(" ");
  const after = NUMBER_AFTER.exec(text)?.[1];
  if (after !== undefined) return CARDINALS.indexOf(after) + 1 || Number(after);
  const before = ORDINAL_BEFORE.exec(text);
  if (!before) return NaN;
  const [whole, ordinal, next = "", further = ""] = before;
  // "2nd", "2nd choice" and "2nd project" are choices; "Second language" and "First course taken" are not.
  const isNoun = commonNoun(next) !== undefined && (further === "" || CHOICE_WORD.test(further));
  if (!(next === "" ? whole === text : isNoun || CHOICE_WORD.test(next))) return NaN;
  return ordinal === "top" ? 1 : ordinalValue(ordinal);
}

/** A form's grid names each column "Question [Option]". */
export function bracketed(header: string): { stem: string; inside: string } | undefined {
  const open = header.indexOf("[");
  if (open < 0 || !header.endsWith("]")) return undefined;
  return { stem: header.slice(0, open).trim(), inside: header.slice(open + 1, -1).trim() };
}

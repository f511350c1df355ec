/** Whom a B-agent is open to, as a cell says it: "Years 7-9", "7, 8", "girls", "not Year 7". */
import { keyOf } from "../cells/text.js";
import type { Heading } from "./headings.js";
import { isUnanswered, type Kind, type Trait } from "./trait.js";

/** For each trait that the cell speaks of, the kinds that may come. */
export type Eligible = Map<Trait, Set<Kind>>;

type Piece = [Trait, Kind[]];

const EVERYONE = /^(?:all|any|everyone|everybody|anyone|anybody|both|mixed|open|open to all|no restrictions?|\*)$/;
const RANGE = /^(?:from )?(.*?\d\w*) ?(?:-|to|through) ?(.*\d.*)$/;
const UPWARDS = /^(?:from |>= ?|≥ ?)(.+)$|^(.+?) ?(?:\+|(?:and|or) (?:up|above|over|older|higher))$/;
const DOWNWARDS = /^(?:up to |<= ?|≤ ?)(.+)$|^(.+) (?:and|or) (?:below|under|younger|lower)$/;
const ABOVE = /^(?:(?:over|above|older than) |> ?)(.+)$/;
const BELOW = /^(?:(?:under|below|younger than) |< ?)(.+)$/;
const JOINT = / ?[,;/&|] ?(?:and |or )?| (?:and|or) (?!(?:up|above|over|older|higher|below|under|younger|lower)\b)/;
const LONGEST = 400;

/** A course's own "Year", such as 2027 or 2026-27, says nothing of who may come. */
function isCalendarYear(cell: string): boolean {
  return /^(?:19|20)\d\d(?:\.0| ?[-–/] ?(?:\d\d){1,2})?$/.test(cell);
}

/** Undefined unless the whole cell is understood. */
export function parseEligible(cell: string, traits: readonly Trait[], heading: Heading = {}): Eligible | undefined {
  const text = keyOf(cell.replaceAll("\n", ";")).replace(/^(?:only|for|open to) | only$/g, "");
  if (text.length > LONGEST) return undefined;
  const readAll = (listed: string): Piece[] | undefined => {
    const whole = readPiece(listed, traits, heading);
    if (whole) return [whole];
    const pieces = listed.split(JOINT).map((piece) => readPiece(piece, traits, heading));
    return pieces.every((piece) => piece !== undefined) ? pieces : readBoth(listed, traits, heading);
  };
  const excluded = /^(?:not?|(?:all |everyone )?(?:but|except)) (.+)$/.exec(text)?.[1];
  const asWritten = readAll(text);
  const isOpen =
    EVERYONE.test(text) || traits.some((trait) => trait.isCalled(/^(?:all|any) (.+)/.exec(text)?.[1] ?? ""));
  const isOfCourse =
    heading.trait !== undefined &&
    isCalendarYear(text) &&
    asWritten?.every(([, kinds]) => kinds.length === 0) !== false;
  if (isOfCourse || (!asWritten && (isUnanswered(text) || isOpen))) return new Map();
  const pieces = asWritten ?? (excluded === undefined ? undefined : readAll(excluded));
  if (!pieces) return undefined;

  const eligible: Eligible = new Map();
  for (const [trait, kinds] of pieces) eligible.set(trait, new Set([...(eligible.get(trait) ?? []), ...kinds]));
  // Limits on categories cannot say "Year 7 or girls", nor "not Year 7 girls".
  if (eligible.size > 1 && (!asWritten || /\bor (?!up|above|over|older|below|under)/.test(text))) return undefined;
  for (const [trait, kinds] of asWritten ? [] : eligible)
    eligible.set(trait, new Set(trait.kinds.filter((kind) => !kinds.has(kind))));
  return eligible;
}

/** "Year 7 girls" names two traits with nothing between them. */
function readBoth(text: string, traits: readonly Trait[], heading: Heading): Piece[] | undefined {
  for (const { index } of text.matchAll(/ /g)) {
    const parts = [text.slice(0, index), text.slice(index + 1).replace(/^(?:in|from|of) /, "")];
    const [first, second] = parts.map((part) => readPiece(part, traits, heading));
    if (first && second && first[0] !== second[0]) return [first, second];
  }
  return undefined;
}

/** The header's own trait comes first. Otherwise the piece must fit just one. */
function readPiece(text: string, traits: readonly Trait[], heading: Heading): Piece | undefined {
  const fitting = traits.flatMap((trait): Piece[] => {
    const kinds = kindsIn(text.replace(/ only$/, ""), trait, heading);
    return kinds ? [[trait, kinds]] : [];
  });
  const filled = fitting.filter(([, kinds]) => kinds.length > 0);
  const likely = filled.length > 0 ? filled : fitting;
  return fitting.find(([trait]) => trait === heading.trait) ?? (likely.length === 1 ? likely[0] : undefined);
}

/** A number that nobody has, such as a year that did not answer, is understood, and gives no kinds. */
function kindsIn(text: string, trait: Trait, { bound, unit = "" }: Heading): Kind[] | undefined {
  if (!/\p{L}{3}/u.test(text) && /\d/.test(text) && unit !== "" && !trait.isCalled(unit)) return undefined;
  const named = bound ? [] : trait.named(text);
  if (named.length > 0) return named;
  const [range, upwards, downwards, above, below] = [RANGE, UPWARDS, DOWNWARDS, ABOVE, BELOW].map((pattern) =>
    pattern
      .exec(text)
      ?.slice(1)
      .filter(Boolean)
      .map((end) => trait.numberIn(end)),
  );
  const number = trait.numberIn(text);
  const alone = [bound === "max" ? 0 : number, bound === "min" ? Infinity : number];
  const [from, to] = [upwards?.[0] ?? (above && above[0] + 1), downwards?.[0] ?? (below && below[0] - 1)];
  const [least, most] = range ?? (from === undefined && to === undefined ? alone : [from ?? 0, to ?? Infinity]);
  return least <= most ? trait.between(least, most) : undefined;
}

import { distance } from "fastest-levenshtein";
import { keyOf } from "./text.js";

const LONGEST = 100;

function skeleton(name: string): string {
  return keyOf(name.slice(0, LONGEST)).normalize("NFD").replace(/\p{M}/gu, "");
}

/** Without the numbers and short words that tell "Physics I" from "Physics II", S101 from S102, or Tuesday from Thursday. */
function stem(name: string): string {
  return name
    .replace(/\d+|\b(?:[ivx]+|\w|[ap]m|(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?)\b/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** The same for "Lwa" as for "Law". */
function lettersOf(name: string): string {
  return Array.from(name).sort().join("");
}

/** Finds the name that a misspelling was meant to be. It gives up after a fixed amount of work. */
export class Speller {
  private readonly skeletons: string[];
  private budget = 5_000_000;

  constructor(private readonly names: readonly string[]) {
    this.skeletons = names.map(skeleton);
  }

  /** The closest name, however far. A name that holds the whole text counts as close. */
  nearest(text: string): string | undefined {
    const [wanted, letters] = [skeleton(text), lettersOf(skeleton(text))];
    return this.best((name) =>
      Math.min(
        distance(wanted, name),
        name.length === wanted.length && lettersOf(name) === letters ? 1.5 : Infinity,
        wanted.length > 2 && name.includes(wanted) ? 2.5 : Infinity,
      ),
    );
  }

  /** Another name that the text is probably a slip for. */
  slipFor(text: string): string | undefined {
    const wanted = skeleton(text);
    const most = Math.min(2, Math.floor(wanted.length / 5));
    return this.best((name, index) => {
      if (Math.abs(name.length - wanted.length) > most || this.names[index] === text) return Infinity;
      const steps = distance(wanted, name);
      return steps === 0 || (steps <= most && stem(name) !== stem(wanted)) ? steps : Infinity;
    });
  }

  private best(cost: (name: string, index: number) => number): string | undefined {
    if ((this.budget -= this.names.length) < 0) return undefined;
    let [best, least] = [-1, Infinity];
    for (const [index, name] of this.skeletons.entries()) {
      const steps = cost(name, index);
      if (steps < least) [best, least] = [index, steps];
    }
    return this.names[best];
  }
}

/** Whether a text has enough in common with a name to be offered as that name. */
export function areClose(text: string, name: string): boolean {
  const [written, meant] = [skeleton(text), skeleton(name)];
  if (stem(written) === stem(meant) && written.replace(/\W/g, "") !== meant.replace(/\W/g, "")) return false;
  return (
    (written.length > 2 && meant.includes(written)) ||
    lettersOf(written) === lettersOf(meant) ||
    distance(written, meant) <= meant.length / 2
  );
}

/** Stricter than `areClose`, since people's names are alike: "Vik Ng" is no slip for "Gia Ng", nor "Jo" for "Bo". */
export function isSlipInName(text: string, name: string): boolean {
  const [written, meant] = [text, name].map((it) => skeleton(it).split(/[\s@]+/));
  if (written.join("") === meant.join("")) return true;
  const differing = meant.flatMap((word, i) => (word === written[i] ? [] : [[written[i], word]]));
  if (written.length !== meant.length || differing.length !== 1 || !areClose(text, name)) return false;
  const [[typed, word]] = differing;
  const most = word.length > 6 ? 2 : Number(word.length > 4 || typed[0] === word[0]);
  return distance(typed, word) <= most || (typed[0] === word[0] && lettersOf(typed) === lettersOf(word));
}

/** The name that `text` comes closest to, if there are any. */
export function nearestName(text: string, names: readonly string[]): string | undefined {
  return new Speller(names).nearest(text);
}

/**
 * The name that `text` is probably a slip for, if there is one. S101 is no slip for S102.
 *
 * @example
 * ```js
 * import { slipFor } from "@crsm/tables";
 *
 * console.log(slipFor("Flim", ["Film", "Band"])); // => Film
 * ```
 */
export function slipFor(text: string, names: readonly string[]): string | undefined {
  const letters = (name: string): string => skeleton(name).replaceAll("0", "o").replaceAll("1", "l");
  const [written, maySwap] = [letters(text), !/\d/.test(text)];
  const sorted = lettersOf(written);
  const isMistyped = (name: string): boolean =>
    name.length === text.length && (maySwap ? lettersOf(letters(name)) === sorted : letters(name) === written);
  return new Speller(names).slipFor(text) ?? names.find(isMistyped);
}

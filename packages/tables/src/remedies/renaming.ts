import type { Remedy } from "@crsm/core";
import { keyOf } from "../cells/text.js";

export function renaming(written: string, meant: string): Remedy {
  return { option: "rename", value: `${written.trim()} => ${meant}` };
}

/** For one who is still named in a list of people, but has left. */
export function dropping(written: string): Remedy {
  return { option: "rename", value: `${written.trim()} =>`, effect: "leaves the name out" };
}

/** The two names of "Algbra => Algebra". */
export function parseRenaming(text: string): string[] {
  return text.split("=>").map((name) => name.trim());
}

/**
 * Gives the name that is meant by what is written, under the option `rename`.
 *
 * @example
 * ```js
 * import { renamer } from "@crsm/tables";
 *
 * console.log(["flim", "Band"].map(renamer(["Flim => Film"])).join()); // => Film,Band
 * ```
 */
export function renamer(renamings: readonly string[] = []): (written: string) => string {
  const meant = renamerOrDropper(renamings);
  return (written) => meant(written) || written;
}

/** As `renamer`, but gives "" under "Vik Ng =>". Only lists of people can do without a name. */
export function renamerOrDropper(renamings: readonly string[] = []): (written: string) => string {
  const meant = new Map(renamings.map(parseRenaming).map(([written, name]) => [keyOf(written), name]));
  return (written) => (meant.size === 0 ? written : (meant.get(keyOf(written)) ?? written));
}

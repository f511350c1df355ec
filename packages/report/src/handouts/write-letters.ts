import type { Result } from "../result.js";
import { Catalogue } from "./catalogue.js";
import { headingsOf, type ShownColumn, valueIn } from "./columns.js";
import { type Letter, type LetterOptions, lettersOf } from "./letters.js";
import { checkFormat, SHEET_FORMATS, writeSheet } from "./sheet.js";

/** Those for a mail merge. Letters are printed from `"html"`. */
export const LETTER_FORMATS = SHEET_FORMATS;

/**
 * The letters as one sheet for a mail merge, with a row for each A-agent; or as a page that prints one sheet of paper
 * for each, in alphabetical order.
 *
 * @throws InputError if the allocation is not valid, or the format is unknown.
 * @example
 * ```js
 * import { resultOf, writeLetters } from "@crsm/report";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] };
 * const result = resultOf(market, { pairs: [{ a: "Ana", b: "Art" }] });
 * const bytes = await writeLetters(result, { format: "csv", emails: { Ana: "ana@example.org" } });
 * console.log(new TextDecoder().decode(bytes).split("\n")[1]); // => Ana,ana@example.org,Art,You got Art (1st choice).,
 * ```
 */
export async function writeLetters(
  result: Result,
  { format = "xlsx", ...options }: LetterOptions & { readonly format?: (typeof LETTER_FORMATS)[number] | "html" } = {},
): Promise<Uint8Array> {
  checkFormat(format, [...LETTER_FORMATS, "html"], "letters");
  const [letters, words] = [lettersOf(result, options), new Catalogue(options.wording)];
  const columns = options.columns?.filter(({ isAboutOthers }) => !isAboutOthers);
  if (format !== "html")
    return writeSheet(words.say("lettersSheet"), mergeRows(letters, result, words, columns), format);
  return (await import("./letter-pages.js")).letterPages(letters, result, words, { ...options, columns });
}

function mergeRows(
  letters: Letter[],
  { nouns }: Result,
  words: Catalogue,
  shown: readonly ShownColumn[] = [],
): string[][] {
  type Field = [title: string, cell: (letter: Letter) => string | undefined];
  const ownWords = (key: "opening" | "closing"): Field => [
    words.say(`${key}Column`),
    ({ id }) => (words.isOwn(key) ? words.say(key, { name: id }) : undefined),
  ];
  const carried = shown.map((column): Field => [
    column.header,
    ({ id, partners }) => (column.side === "a" ? [id] : partners).map((it) => valueIn(column, it)).join(", "),
  ]);
  const fields: Field[] = [
    [words.say("person", { noun: headingsOf(nouns).person }), ({ id }) => id],
    [words.say("emailColumn"), ({ email }) => email],
    [words.say("allPlaces", { noun: headingsOf(nouns).places }), ({ partners }) => partners.join(", ")],
    [words.say("resultColumn"), ({ result }) => result],
    [words.say("reasonsColumn"), ({ reasons }) => reasons.join("\n")],
    [words.say("waitingColumn"), ({ waiting }) => waiting?.join(", ")],
    [words.say("changeColumn"), ({ change }) => change],
    ownWords("opening"),
    ownWords("closing"),
    ...carried,
  ];
  const used = fields.filter(([, cell]) => letters.length === 0 || letters.some((it) => cell(it) !== undefined));
  return [used.map(([title]) => title), ...letters.map((letter) => used.map(([, cell]) => cell(letter) ?? ""))];
}

import { findAgent } from "@crsm/core";
import { type Content, type Html, html, prose } from "../page/html.js";
import type { Result } from "../result.js";
import { Timetable } from "../timetable.js";
import type { Catalogue } from "./catalogue.js";
import { columnsOf, type HandoutOptions, valueIn } from "./columns.js";
import type { Letter } from "./letters.js";
import { factsView, lines, onPaper, tableView } from "./paper.js";
import { placeHeading } from "./place-fields.js";

/** In the order in which they are handed out: by the column `by`, and then by name. */
export function letterPages(
  letters: Letter[],
  result: Result,
  words: Catalogue,
  { columns, by }: HandoutOptions,
): Uint8Array {
  const { instance } = result.matching;
  const [ofA, ofB, timetable] = [columnsOf("a", columns), columnsOf("b", columns), new Timetable(instance)];
  const hasPeriods = timetable.periods.length > 0;
  const header = [
    ...(hasPeriods ? [words.say("period")] : []),
    placeHeading(result, words),
    ...ofB.map((it) => it.header),
  ];

  const placesView = (partners: readonly string[]): Content => {
    if (header.length === 1 || partners.length === 0) return false;
    const rows = timetable
      .inOrder(partners.map((id) => findAgent(instance.b, id)))
      .map((agent) => [
        ...(hasPeriods ? [timetable.when(agent)] : []),
        timetable.nameOf(agent),
        ...ofB.map((column) => valueIn(column, instance.b.ids[agent])),
      ]);
    return tableView(header, rows);
  };
  const paragraph = (text = ""): Content => text !== "" && html`<p>${lines(text)}</p>`;
  const view = ({ id: name, partners, result: got, change, reasons }: Letter): Html =>
    html`<article class="letter">
      <header>
        ${paragraph(words.say("letterTitle", { name }))}
        <h1>${prose(name)}</h1>
        ${factsView(ofA.map((column) => [column.header, valueIn(column, name)]))}
      </header>
      ${paragraph(words.say("opening", { name }))}
      <p class="result">${lines(got)}</p>
      ${paragraph(change)} ${placesView(partners)} ${reasons.map(paragraph)}
      <footer>${paragraph(words.say("closing", { name }))}</footer>
    </article>`;

  const pile = ({ id, partners }: Letter): string =>
    by ? valueIn(by, by.side === "a" ? id : (partners.at(0) ?? "")) : "";
  const sorted = letters
    .map((letter) => ({ letter, pile: pile(letter) }))
    .sort((x, y) => (x.pile === y.pile ? 0 : words.compare(x.pile, y.pile)) || words.compare(x.letter.id, y.letter.id));
  return onPaper(
    words.say("letterTitle"),
    words,
    sorted.map(({ letter }) => view(letter)),
  );
}

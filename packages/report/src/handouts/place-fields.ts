// The columns of a list that say where each person goes.
import type { Agent } from "@crsm/core";
import type { Result } from "../result.js";
import type { Timetable } from "../timetable.js";
import type { Catalogue } from "./catalogue.js";
import { headingsOf, type ShownColumn, valueIn } from "./columns.js";

/** `places` are those of the row's person. */
type Field = [title: string, cell: (places: Agent[]) => string];

/** More periods than fit across a page share one column. */
const MOST_PERIODS = 7;

export function placeHeading({ nouns }: Result, words: Catalogue): string {
  return words.say("place", { noun: headingsOf(nouns).place });
}

export class PlaceFields {
  constructor(
    private readonly result: Result,
    private readonly timetable: Timetable,
    private readonly words: Catalogue,
  ) {}

  /** For rows with these places. The first field says so if someone has none. */
  for(rows: readonly Agent[][], shown: readonly ShownColumn[]): Field[] {
    const used = [...new Set(rows.flat())];
    const periods = [...new Set(used.flatMap((place) => this.timetable.periodsOf(place)))].sort((x, y) => x - y);
    const isTimetable = periods.length > 0 && periods.length <= MOST_PERIODS;
    const [[title, cell], ...rest] = isTimetable ? this.byPeriod(periods, used, shown) : this.byLine(periods, shown);
    return [[title, (places) => (places.length > 0 ? cell(places) : this.words.say("noPlace"))], ...rest];
  }

  private byPeriod(periods: readonly number[], used: readonly Agent[], shown: readonly ShownColumn[]): Field[] {
    const { timetable, words } = this;
    const entry = (place: Agent): string => {
      const details = shown.map((column) => this.valueAt(column, place)).filter(Boolean);
      return timetable.nameOf(place) + (details.length > 0 ? ` (${details.join(", ")})` : "");
    };
    const isUntimed = (place: Agent): boolean => timetable.periodsOf(place).length === 0;
    return [
      ...periods.map((it) => field(timetable.periods[it], entry, (place) => timetable.periodsOf(place).includes(it))),
      ...(used.some(isUntimed) ? [field(words.say("otherPeriod"), entry, isUntimed)] : []),
    ];
  }

  private byLine(periods: readonly number[], shown: readonly ShownColumn[]): Field[] {
    const { result, timetable, words } = this;
    return [
      field(placeHeading(result, words), (place) => timetable.nameOf(place)),
      ...(periods.length > 0 ? [field(words.say("period"), (place) => timetable.when(place))] : []),
      ...shown.map((column) => field(column.header, (place) => this.valueAt(column, place))),
    ];
  }

  private valueAt(column: ShownColumn, place: Agent): string {
    return valueIn(column, this.result.matching.instance.b.ids[place]);
  }
}

/** It has a line for each place that belongs in it. */
function field(
  title: string,
  lineOf: (place: Agent) => string,
  belongs: (place: Agent) => boolean = () => true,
): Field {
  return [title, (places) => places.filter(belongs).map(lineOf).join("\n")];
}

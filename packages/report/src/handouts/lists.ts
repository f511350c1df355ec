// Who is where, as lists that a teacher can take along.
import type { Agent, Instance } from "@crsm/core";
import { waitingIn } from "../derived.js";
import { placesTaken } from "../mix.js";
import type { Result } from "../result.js";
import { rollOf } from "../words/roll.js";
import { Timetable } from "../timetable.js";
import type { Catalogue } from "./catalogue.js";
import { columnsOf, type HandoutOptions, type ShownColumn, valueIn } from "./columns.js";
import { PlaceFields } from "./place-fields.js";

export interface List {
  readonly title: string;
  /** "18 of 24 places taken". */
  readonly count: string;
  readonly facts: readonly (readonly [header: string, value: string])[];
  readonly header: readonly string[];
  /** In alphabetical order. */
  readonly rows: readonly string[][];
  /** In the order of the waiting list: a name, and side A's columns. */
  readonly waiting: readonly string[][];
}

export class Lists {
  private readonly instance: Instance;
  private readonly timetable: Timetable;
  private readonly fields: PlaceFields;
  private readonly ofA: ShownColumn[];
  private readonly ofB: ShownColumn[];
  /** Each A-agent's B-agents, in the order of the timetable. */
  private readonly places: Agent[][];
  private readonly alphabetical: Agent[];

  constructor(
    private readonly result: Result,
    private readonly words: Catalogue,
    { columns, by }: HandoutOptions,
  ) {
    const { a, b } = (this.instance = result.matching.instance);
    const shown = columns?.filter(({ side, header }) => side !== by?.side || header !== by.header);
    [this.ofA, this.ofB] = [columnsOf("a", shown), columnsOf("b", shown)];
    this.timetable = new Timetable(this.instance);
    this.fields = new PlaceFields(result, this.timetable, words);
    this.places = rollOf(result.matching, "a").map((edges) => this.timetable.inOrder(edges.map((it) => b.agent[it])));
    this.alphabetical = this.sorted(a.ids);
  }

  /** One for each B-agent, in alphabetical order. */
  byPlace(): List[] {
    const [{ a, b }, { words, result }] = [this.instance, this];
    const [taken, waiting, cancelled] = [
      placesTaken(result.matching),
      waitingIn(result),
      new Set(result.verdict.cancelled),
    ];
    const members = b.ids.map((): Agent[] => []);
    for (const person of this.alphabetical) for (const place of this.places[person]) members[place].push(person);
    return this.sorted(b.ids).map((place) => {
      const [title, max] = [b.ids[place], b.max[place]];
      const when = this.timetable.nameOf(place) === title ? this.timetable.when(place) : "";
      return {
        title,
        count:
          max === 0 || cancelled.has(title)
            ? words.say("notRunning")
            : words.say("taken", { count: taken[place], places: words.places(max) }),
        facts: [[words.say("period"), when], ...this.ofB.map((it) => [it.header, valueIn(it, title)] as const)],
        ...this.tableOf(members[place], (person) => this.places[person], place),
        waiting: Array.from(waiting[place], (edge) => this.describe(a.agent[edge])),
      };
    });
  }

  /** One for each value of a column, whatever its letter case. Those with a blank come last. */
  byColumn(column: ShownColumn): List[] {
    const [{ a, b, rules }, { words }] = [this.instance, this];
    const keyOf = (id: string): string => valueIn(column, id).toLowerCase();
    const groups = new Map<string, { value: string; people: Set<Agent> }>();
    for (const person of this.alphabetical) {
      for (const id of column.side === "a" ? [a.ids[person]] : this.places[person].map((place) => b.ids[place])) {
        const group = groups.get(keyOf(id)) ?? { value: valueIn(column, id), people: new Set() };
        groups.set(keyOf(id), group);
        group.people.add(person);
      }
    }
    return [...groups]
      .sort(([x], [y]) => Number(x === "") - Number(y === "") || words.compare(x, y))
      .map(([key, { value, people }]) => {
        const placesOf = (person: Agent): Agent[] =>
          this.places[person].filter((place) => column.side === "a" || keyOf(b.ids[place]) === key);
        const count = [...people].reduce((sum, person) => sum + (rules?.people?.size?.[person] ?? 1), 0);
        return {
          title: value === "" ? words.say("blank", { heading: column.header }) : `${column.header}: ${value}`,
          count: words.say("people", { count }),
          facts: [],
          ...this.tableOf([...people], placesOf),
          waiting: [],
        };
      });
  }

  private sorted(ids: readonly string[]): Agent[] {
    return [...ids.keys()].sort((x, y) => this.words.compare(ids[x], ids[y]));
  }

  private describe(person: Agent): string[] {
    const id = this.instance.a.ids[person];
    return [id, ...this.ofA.map((column) => valueIn(column, id))];
  }

  /** On the list of one `place`, the rows tell of others only as a timetable. */
  private tableOf(people: Agent[], placesOf: (person: Agent) => Agent[], place?: Agent): Pick<List, "header" | "rows"> {
    const { words } = this;
    const { size } = this.instance.rules?.people ?? {};
    const places = people.map(placesOf);
    const hasOthers = this.timetable.periods.length > 0 && places.some(({ length }) => length > 1);
    const fields = place === undefined || hasOthers ? this.fields.for(places, place === undefined ? this.ofB : []) : [];
    return {
      header: [
        words.say("name"),
        ...this.ofA.map((it) => it.header),
        ...(size ? [words.say("size")] : []),
        ...fields.map(([title]) => title),
      ],
      rows: people.map((person, i) => [
        ...this.describe(person),
        ...(size ? [String(size[person])] : []),
        ...fields.map(([, cell]) => cell(places[i])),
      ]),
    };
  }
}

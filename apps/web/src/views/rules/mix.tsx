import { columnOfMix } from "@crsm/formats";
import { figure, listed } from "@crsm/report";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { withMix } from "../../work/answers.js";
import type { MarketView } from "../../worker/protocol.js";
import { useApp } from "../context.js";

const BOUNDS = ["at most", "at least", "none or at least"];
const MOST_SHOWN = 30;

/** The limits on each course's mix. `headers` are those of the columns to mix by. */
export function Mix({ market, headers }: { market: MarketView; headers: readonly string[] }): VNode | null {
  const { session, state, nouns } = useApp();
  const { mix = [] } = state.now.work.options;
  const [entered, setEntered] = useState({ bound: BOUNDS[0], amount: "", subject: "" });
  if (headers.length === 0) return null;
  const categories = market.categories.slice(0, MOST_SHOWN);
  const subjects = [
    ...new Map([
      ...headers.map((header) => [header, `each value of “${header}”`] as const),
      ...categories.flatMap(({ id }) => (columnOfMix(id, headers) === undefined ? [] : [[id, id] as const])),
    ]),
  ];
  const [subject] = subjects.find(([it]) => it === entered.subject) ?? subjects[0];
  const enter =
    (field: keyof typeof entered) =>
    ({ currentTarget }: { currentTarget: { value: string } }): void =>
      setEntered({ ...entered, [field]: currentTarget.value });
  const add = (event: Event): void => {
    event.preventDefault();
    const text = `${subject}: ${entered.bound} ${entered.amount.trim()}`;
    void session.changeRules(`The mix is limited: ${text}`, (work) => withMix(work, [...mix, text]));
  };
  // The column stays one to mix by, so that the courses' own limits are still read.
  const remove = (text: string): Promise<void> =>
    session.changeRules(`The limit “${text}” was taken back`, (work) =>
      withMix(
        work,
        mix.map((it) => (it === text ? (columnOfMix(it, headers) ?? it) : it)),
      ),
    );
  return (
    <>
      <p>There are {listed(categories.map(({ id, count }) => `${figure(count)} from ${id}`))}.</p>
      <ul class="sentences">
        {mix
          .filter((text) => !headers.includes(text))
          .map((text) => (
            <li key={text}>
              {text}{" "}
              <button class="link" aria-label={`Take back ${text}`} onClick={() => void remove(text)}>
                Take back
              </button>
            </li>
          ))}
      </ul>
      <form class="controls add" onSubmit={add}>
        <span>Each {nouns.b.one} takes</span>
        <select aria-label="Kind of limit" value={entered.bound} onChange={enter("bound")}>
          {BOUNDS.map((bound) => (
            <option key={bound}>{bound}</option>
          ))}
        </select>
        <input
          required
          class="count wide"
          aria-label="Number, or share of the places"
          placeholder="2 or 60%"
          pattern="\s*(\d{1,9}|(100|\d\d?) ?%)\s*"
          title="A number, or a share of the places such as 60%"
          value={entered.amount}
          onInput={enter("amount")}
        />
        <span>from</span>
        <select aria-label="Whom it limits" value={subject} onChange={enter("subject")}>
          {subjects.map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
        <button>Add this limit</button>
      </form>
    </>
  );
}

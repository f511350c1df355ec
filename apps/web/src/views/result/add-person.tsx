import { quote } from "@crsm/core";
import { capitalised, ordinal } from "@crsm/report";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { withAdded } from "../../work/edits.js";
import type { MarketView } from "../../worker/protocol.js";
import { useApp } from "../context.js";

/** For a form that came late. The newcomer takes as many places as most others do. */
export function AddPerson({ market }: { market: MarketView }): VNode {
  const { session, nouns, state } = useApp();
  const [name, setName] = useState("");
  const [choices, setChoices] = useState<readonly string[]>([]);
  const [memberOf, setMemberOf] = useState<readonly string[]>([]);
  const add = (event: Event): void => {
    event.preventDefault();
    const id = name.trim();
    if (id === "" || choices.length === 0) return session.refuse("give a name, and at least one choice");
    if (state.now.work.edits.withdrawn?.includes(id))
      return session.refuse(`${quote(id)} is withdrawn; take that back under "Your changes"`);
    if (market.a.some((it) => it.id === id)) return session.refuse(`there is a ${quote(id)} already`);
    const { min, max } = market.a.toSorted((x, y) => x.max - y.max || x.min - y.min).at(market.a.length >> 1) ?? {};
    const person = { id, min, max, preferences: choices, ...(memberOf.length > 0 && { memberOf }) };
    void session.changeRules(`${id} is added`, (work) => withAdded(work, person));
    setName("");
    setChoices([]);
    setMemberOf([]);
  };
  return (
    <form class="add-person" onSubmit={add}>
      <label>
        Name <input value={name} autocomplete="off" onInput={({ currentTarget }) => setName(currentTarget.value)} />
      </label>
      {[...choices, ""].slice(0, market.b.length).map((chosen, place) => (
        <label key={place}>
          {capitalised(ordinal(place + 1))} choice{" "}
          <select
            value={chosen}
            onChange={({ currentTarget }) =>
              setChoices(choices.toSpliced(place, 1, currentTarget.value).filter(Boolean))
            }
          >
            <option value="">None</option>
            {market.b
              .filter(({ id }) => id === chosen || !choices.includes(id))
              .map(({ id }) => (
                <option key={id} value={id}>
                  {id}
                </option>
              ))}
          </select>
        </label>
      ))}
      {market.categories.map(({ id }) => (
        <label key={id} class="option">
          <input
            type="checkbox"
            checked={memberOf.includes(id)}
            onChange={({ currentTarget }) =>
              setMemberOf(currentTarget.checked ? [...memberOf, id] : memberOf.filter((it) => it !== id))
            }
          />
          <span>{id}</span>
        </label>
      ))}
      <button>Add this {nouns.a.one}</button>
    </form>
  );
}

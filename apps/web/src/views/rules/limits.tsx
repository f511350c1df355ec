import { quote, type SlotInput } from "@crsm/core";
import { listed, type Nouns } from "@crsm/report";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { describeLimit } from "../../words/changes.js";
import { changeLimit, type LimitKind, limitsNothing, switchedOff, withMember, withoutEdit } from "../../work/edits.js";
import type { MarketView } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { Checkbox, NumberField } from "../parts/fields.js";
import { Fold } from "../parts/fold.js";
import { Name } from "../parts/name.js";
import { Paged } from "../parts/paged.js";
import { numbers, Table } from "../parts/table.js";

interface LimitsProps {
  readonly kind: LimitKind;
  readonly market: MarketView;
}

function wordsFor(kind: LimitKind, { a, b }: Nouns): Record<"title" | "one" | "lead", string> {
  return kind === "groups"
    ? {
        title: "Supervisors",
        one: "supervisor",
        lead: `A supervisor, a department or a room can limit how many ${a.many} its ${b.many} take between them.`,
      }
    : {
        title: "Time slots",
        one: "time slot",
        lead: `Put ${b.many} that run at the same time in one slot. Its numbers say how many of them each ${a.one} gets.`,
      };
}

/** The groups, or the slots: both are some B-agents with a minimum and a maximum. */
export function Limits({ kind, market }: LimitsProps): VNode {
  const { session, nouns } = useApp();
  const { title, lead, one } = wordsFor(kind, nouns);
  const [name, setName] = useState("");
  const add = (event: Event): void => {
    event.preventDefault();
    const id = name.trim();
    if (market[kind].some((limit) => limit.id === id)) return session.refuse(`there is a ${one} ${quote(id)} already`);
    void session.changeRules(`${id} was added`, (work) => changeLimit(work, kind, { id, members: [] }, (it) => it));
    setName("");
  };
  return (
    <section>
      <h2>{title}</h2>
      <p class="lead">
        {lead}
        {market.inTables[kind].length > 0 && " Untick one to switch it off."}
      </p>
      <Paged items={market[kind]} things={`${one}s`} size={15} nameOf={({ id }) => id}>
        {(shown) => (
          <Table class="editable limits" head={["Name", `Its ${nouns.b.many}`, ...numbers("Minimum", "Maximum")]}>
            {shown.map((limit) => (
              <LimitRow key={limit.id} kind={kind} market={market} limit={limit} />
            ))}
          </Table>
        )}
      </Paged>
      <form class="controls add" onSubmit={add}>
        <input
          required
          pattern=".*\S.*"
          aria-label={`Name of a new ${one}`}
          placeholder="Name"
          value={name}
          onInput={({ currentTarget }) => setName(currentTarget.value)}
        />
        <button>Add a {one}</button>
      </form>
    </section>
  );
}

function LimitRow({ kind, market, limit }: LimitsProps & { limit: SlotInput }): VNode {
  const { session, nouns } = useApp();
  const { id, members, min = 0, max = kind === "slots" ? 1 : undefined } = limit;
  const change = (alter: (limit: SlotInput) => SlotInput): Promise<void> =>
    session.changeRules(describeLimit(alter(limit), kind), (work) => changeLimit(work, kind, limit, alter));
  const noLimit = { means: "any", onCommit: () => change((it) => ({ ...it, max: undefined })) };
  const chooseMembers = (): VNode => (
    <Paged items={market.b} things={nouns.b.many} size={30} nameOf={(it) => it.id}>
      {(shown) => (
        <div class="members" role="group" aria-label={`The ${nouns.b.many} of ${id}`}>
          {shown.map((agent) => (
            <label key={agent.id} class="option">
              <Checkbox
                value={members.includes(agent.id)}
                onCommit={(isIn) => change((it) => withMember(it, agent.id, isIn))}
              />
              <Name id={agent.id} />
            </label>
          ))}
        </div>
      )}
    </Paged>
  );
  return (
    <tr>
      <th scope="row">
        {market.inTables[kind].includes(id) ? <LimitSwitch kind={kind} limit={limit} /> : <Name id={id} />}
      </th>
      <td>
        <Fold summary={listed(members) || `Choose its ${nouns.b.many}`}>{chooseMembers}</Fold>
      </td>
      <td class="number">
        <NumberField
          label={`Minimum of ${id}`}
          value={min}
          onCommit={(value) => change((it) => ({ ...it, min: value }))}
        />
      </td>
      <td class="number">
        <NumberField
          label={`Maximum of ${id}`}
          value={max}
          empty={kind === "groups" ? noLimit : undefined}
          onCommit={(value) => change((it) => ({ ...it, max: value }))}
        />
      </td>
    </tr>
  );
}

/** Switching a limit on again makes it as the tables have it. */
function LimitSwitch({ kind, limit }: { kind: LimitKind; limit: SlotInput }): VNode {
  const { session, state } = useApp();
  const { id } = limit;
  const isOff = limitsNothing(limit, kind) && state.now.work.edits[kind]?.some((edit) => edit.id === id);
  const turn = (isOn: boolean): Promise<void> =>
    session.changeRules(`${id} is switched ${isOn ? "on" : "off"}`, (work) =>
      isOn ? withoutEdit(work, kind, id) : changeLimit(work, kind, limit, (it) => switchedOff(it, kind)),
    );
  return (
    <label class="option">
      <Checkbox value={!isOff} onCommit={turn} />
      <Name id={id} />
    </label>
  );
}

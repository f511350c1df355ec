import { type Agent, countedRank, countedScore, type Edge, findAgent, NONE, type SideName } from "@crsm/core";
import { type BlockingPair, totalScores } from "@crsm/verify";
import { changesIn, waitingIn } from "../derived.js";
import { mixOf, placesTaken, type Share } from "../mix.js";
import { describeCause } from "../words/changes.js";
import { describeLimit } from "../words/people.js";
import { capitalised, figure, listed, ordinal, score } from "../words/phrases.js";
import { describeMissed, whyCancelled } from "../words/reasons.js";
import { listCancelled, rollOf, whyUnplaced } from "../words/roll.js";
import { listShortfalls } from "../words/shortage.js";
import { explainIn, type Result, soughtIn } from "../result.js";
import { agentLink } from "./agent-link.js";
import { fillBar, noBar } from "./charts.js";
import { type Content, type Html, html, prose } from "./html.js";
import { type Column, type Listing, table } from "./listing.js";

const MOST_PARTNERS = 12;
const MOST_WAITING = 20;

/** The page's tables by key. The command makes their first pages, and the browser the rest. */
export const TABLES = {
  changes,
  waiting,
  fill,
  groups,
  mix,
  wishes,
  cancelled,
  shortfalls,
  unjustified,
  overridden,
  unplaced,
  allocation,
};

function changes(result: Result): Listing {
  const names = (ids: readonly string[]): Content => prose(listed(ids, MOST_PARTNERS));
  return table("changes", "what changed", changesIn(result), [
    { title: capitalised(result.nouns.a.one), kind: "name", cell: ({ id }) => linkTo(result, "a", id) },
    { title: "Had", kind: "text", cell: ({ from }) => names(from) },
    { title: "Gets", kind: "text", cell: ({ to }) => names(to) },
    { title: "Because", kind: "text", cell: ({ cause }) => prose(describeCause(cause)) },
  ]);
}

function waiting(result: Result): Listing {
  const [{ a }, lists] = [result.matching.instance, waitingIn(result)];
  const inLine = (agent: Agent): Content => [
    Array.from(
      lists[agent].subarray(0, MOST_WAITING),
      (edge, i) => html`${i > 0 && ", "}<small>${ordinal(i + 1)}</small>&nbsp;<bdi>${a.ids[a.agent[edge]]}</bdi>`,
    ),
    lists[agent].length > MOST_WAITING && `, and ${figure(lists[agent].length - MOST_WAITING)} more`,
  ];
  return table(
    "waiting",
    "the waiting lists",
    [...lists.keys()].filter((agent) => lists[agent].length > 0),
    [
      nameColumn(result, "b"),
      { title: "Waiting", kind: "number", cell: (agent) => figure(lists[agent].length) },
      { title: "In this order", kind: "text", cell: inLine },
    ],
  );
}

function fill(result: Result): Listing {
  const { b, rules } = result.matching.instance;
  const { min, max } = b;
  const taken = placesTaken(result.matching);
  const bar = (agent: Agent): Html => {
    if (taken[agent] === 0 && rules?.optional[agent] === 1) return noBar("Cancelled");
    const group = rules && rules.groupOf[agent] !== NONE ? result.verdict.groups[rules.groupOf[agent]] : undefined;
    return fillBar(taken[agent], min[agent], max[agent], group !== undefined && group.matched === group.max);
  };
  const label = `the fill of each ${result.nouns.b.one}`;
  return table("fill", label, Array.from(taken.keys()), [
    nameColumn(result, "b"),
    { title: "Fill", kind: "bar", cell: bar },
    { title: "Has", kind: "number", cell: (agent) => figure(taken[agent]) },
    { title: "Min", kind: "number", cell: (agent) => figure(min[agent]) },
    { title: "Max", kind: "number", cell: (agent) => figure(max[agent]) },
  ]);
}

function groups(result: Result): Listing {
  const { b, rules } = result.matching.instance;
  const rows = result.verdict.groups.map((group, index) => ({ ...group, members: rules?.groups[index].members ?? [] }));
  const name = ({ id, members }: (typeof rows)[number]): Html =>
    html`<bdi>${id}</bdi>
      <small
        >${prose(
          listed(
            members.map((member) => b.ids[member]),
            3,
          ),
        )}</small
      >`;
  return table("groups", "the fill of each group", rows, [
    { title: "Group", kind: "name", cell: name },
    { title: "Fill", kind: "bar", cell: ({ matched, min, max }) => fillBar(matched, min, max) },
    { title: "Has", kind: "number", cell: ({ matched }) => figure(matched) },
    { title: "Min", kind: "number", cell: ({ min }) => figure(min) },
    { title: "Max", kind: "number", cell: ({ max }) => max !== undefined && figure(max) },
  ]);
}

function mix(result: Result): Listing {
  const shares = mixOf(result.matching);
  const view = (share: Share, i: number): Html =>
    html`${i > 0 && ", "}<bdi>${share.category}</bdi>:&nbsp;<b>${figure(share.has)}</b>${describeLimit(share) !== "" && html` <small>(${describeLimit(share)})</small>`}`;
  const agents = [...shares.keys()].filter((agent) => shares[agent].length > 0);
  return table("mix", `the mix of each ${result.nouns.b.one}`, agents, [
    nameColumn(result, "b"),
    { title: "Has", kind: "text", cell: (agent) => shares[agent].map(view) },
  ]);
}

function wishes(result: Result): Listing {
  const { a, rules } = result.matching.instance;
  const named = (agent: Agent): string[] => rules?.people?.friends.get(agent)?.map((friend) => a.ids[friend]) ?? [];
  return table(
    "wishes",
    "the wishes that are not met",
    result.verdict.wishes?.unmet.map((id) => findAgent(a, id)) ?? [],
    [
      nameColumn(result, "a"),
      { title: "Named", kind: "text", cell: (agent) => prose(listed(named(agent), MOST_PARTNERS)) },
    ],
  );
}

function cancelled(result: Result): Listing {
  return table("cancelled", `the cancelled ${result.nouns.b.many}`, listCancelled(result), [
    { title: capitalised(result.nouns.b.one), kind: "name", cell: ({ id }) => linkTo(result, "b", id) },
    { title: "Listed by", kind: "number", cell: ({ acceptable }) => figure(acceptable) },
    { title: "Demand", kind: "text", cell: (cancellation) => `${capitalised(whyCancelled(cancellation))}.` },
  ]);
}

function shortfalls(result: Result): Listing {
  return table("shortfalls", "the shortfalls", listShortfalls(result), [
    {
      title: "Who",
      kind: "name",
      cell: ({ side, id, isGroup, kind }) =>
        html`${isGroup ? html`<bdi>${id}</bdi>` : linkTo(result, side, id)} <small>${prose(kind)}</small>`,
    },
    { title: "Has", kind: "number", cell: ({ matched, min }) => `${figure(matched)} of ${figure(min)}` },
    { title: "Why", kind: "text", cell: ({ reason }) => prose(reason) },
  ]);
}

function unjustified(result: Result): Listing {
  const pairs = result.verdict.blocking.filter(({ justifiedFrom }) => justifiedFrom.length === 0);
  return table("unjustified", "the unjustified blocking pairs", pairs, blockingColumns(result));
}

function overridden(result: Result): Listing {
  const pairs = result.verdict.blocking.filter(({ justifiedFrom }) => justifiedFrom.length > 0);
  return table("overridden", "the overridden preferences", pairs, blockingColumns(result));
}

function blockingColumns(result: Result): Column<BlockingPair>[] {
  const { nouns } = result;
  const why = ({ a, b }: BlockingPair): Content => {
    const explanation = explainIn(result, "a", a);
    const choices = explanation.missed.filter(({ id }) => id === b);
    return choices.map((choice) => prose(describeMissed(choice, explanation, { nouns, side: "a", id: a })));
  };
  return [
    { title: capitalised(nouns.a.one), kind: "name", cell: ({ a }) => linkTo(result, "a", a) },
    { title: capitalised(nouns.b.one), kind: "name", cell: ({ b }) => linkTo(result, "b", b) },
    { title: "Why not", kind: "text", cell: why },
  ];
}

function unplaced(result: Result): Listing {
  const { matching, nouns } = result;
  const agents = rollOf(matching, "a").flatMap((edges, agent) => (edges.length === 0 ? [agent] : []));
  const why = (agent: Agent): Content =>
    whyUnplaced(result, "a", matching.instance.a.ids[agent]).map((line) => html`<p>${prose(line)}</p>`);
  return table("unplaced", `the unplaced ${nouns.a.many}`, agents, [
    nameColumn(result, "a"),
    { title: "Why", kind: "text", cell: why },
  ]);
}

function allocation(result: Result): Listing {
  const { instance } = result.matching;
  const { b } = instance;
  const roll = rollOf(result.matching, "a");
  const pinned = new Set(instance.rules?.pinned);
  const isByScore = soughtIn(result).objective !== undefined;
  const totals = totalScores(result.matching);
  const total: Column<Agent> = {
    title: "Total",
    kind: "number",
    cell: (agent) => !Number.isNaN(totals[agent]) && score(totals[agent]),
  };
  const note = (edge: Edge): string => {
    const rank = countedRank(instance, "a", edge);
    const given = rank > 0 && (isByScore ? score(countedScore(instance, edge)) : ordinal(rank));
    return [given, pinned.has(edge) && "pinned"].filter(Boolean).join(", ") || "no answer";
  };
  const partners = (agent: Agent): Content => {
    const shown = roll[agent].slice(0, MOST_PARTNERS).map((edge, index) => {
      return html`${index > 0 && ", "}<bdi>${b.ids[b.agent[edge]]}</bdi>&nbsp;<small>${note(edge)}</small>`;
    });
    const more = roll[agent].length - shown.length;
    return shown.length === 0 ? "Unplaced" : [shown, more > 0 && `, and ${figure(more)} more in the explanation`];
  };
  return table("allocation", "the allocation", Array.from(roll.keys()), [
    nameColumn(result, "a"),
    { title: `${capitalised(result.nouns.b.one)} and ${isByScore ? "score" : "choice"}`, kind: "text", cell: partners },
    ...(isByScore ? [total] : []),
  ]);
}

function nameColumn({ matching: { instance }, nouns }: Result, side: SideName): Column<Agent> {
  const cell = (agent: Agent): Html => agentLink({ side, agent }, instance[side].ids[agent]);
  return { title: capitalised(nouns[side].one), kind: "name", cell };
}

function linkTo({ matching: { instance } }: Result, side: SideName, id: string): Html {
  return agentLink({ side, agent: findAgent(instance[side], id) }, id);
}

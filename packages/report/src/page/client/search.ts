import { counted, figure, type Nouns } from "../../words/phrases.js";
import { type AgentAddress, agentLink } from "../agent-link.js";
import type { ReportData } from "../data.js";
import { type Html, html } from "../html.js";
import { fill, find, once } from "./dom.js";
import { type Entry, NameIndex } from "./name-index.js";

const MOST_MATCHES = 8;

/** Lists the matches as the reader types, and explains one as soon as it is clear which is meant. */
export function attachSearch(data: () => ReportData, explain: (address: AgentAddress) => void): void {
  const field = find("#query") as HTMLInputElement;
  const list = find("#matches");
  const index = once(() => new NameIndex(data()));

  field.addEventListener("input", () => {
    const isBlank = field.value.trim() === "";
    const { matches, meant } = isBlank ? { matches: [], meant: undefined } : index().search(field.value);
    const { nouns } = data();
    find("#found").textContent = isBlank ? "" : describeMatches(matches.length, nouns);
    fill(list, html`${matches.slice(0, MOST_MATCHES).map((match) => matchView(match, nouns))}`);
    if (meant) explain(meant);
    else find("#explanation").hidden = true;
  });
  field.addEventListener("keydown", ({ key, isComposing }) => {
    if (key === "Enter" && !isComposing) list.querySelector("a")?.click();
  });
}

function describeMatches(count: number, { a, b }: Nouns): string {
  if (count === 0) return `No ${a.one} or ${b.one} has such a name.`;
  const found = counted(count, { one: "match", many: "matches" });
  return count > MOST_MATCHES
    ? `The closest ${figure(MOST_MATCHES)} of ${found}; type more to narrow them.`
    : `${found}.`;
}

function matchView(match: Entry, nouns: Nouns): Html {
  return html`<li>${agentLink(match, match.id)} <small>${nouns[match.side].one}</small></li>`;
}

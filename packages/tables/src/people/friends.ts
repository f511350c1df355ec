/** Wishes to be with a friend. People type these names freely, so none of them stops the run. */
import { type Agent, quote, type Remedy } from "@crsm/core";
import { listSome } from "../cells/text.js";
import type { Place } from "../problems.js";
import type { MarketDraft } from "../reading/market.js";
import { renaming } from "../remedies/renaming.js";
import type { Directory } from "./directory.js";

const MOST = { listed: 100, remedies: 3 };

interface Miss {
  readonly text: string;
  readonly by: string;
  readonly ids: readonly string[];
  readonly place: Place;
}

/** The ids of each one's friends. */
export function friendsOf(market: MarketDraft, directory: Directory): Map<Agent, string[]> {
  const { a, people, problems } = market;
  const [friends, misses] = [new Map<Agent, string[]>(), [] as Miss[]];
  for (const { agent, text: cell, place } of people.friends) {
    const by = a.ids[agent];
    for (const { text, isPartial, ...mention } of directory.namedIn(cell)) {
      // One Ana who asks for "Ana" means the other.
      const ids = mention.ids.filter((id) => id !== by);
      if (ids.length > 1 || mention.ids.length === 0) misses.push({ text, by, ids, place });
      if (ids.length !== 1) continue;
      friends.set(agent, [...new Set([...(friends.get(agent) ?? []), ids[0]])]);
      if (isPartial)
        problems.warn(place, "friend-assumed", `${quote(text)} was read as ${quote(ids[0])}, the only one it fits`);
    }
  }
  if (misses.length > 0) warnOf(misses, market, directory);
  return friends;
}

/** One warning lists them all, since each is for someone to look into. */
function warnOf(misses: readonly Miss[], { problems, a }: MarketDraft, directory: Directory): void {
  const remedies: Remedy[] = [];
  const lines = misses.slice(0, MOST.listed).map(({ text, by, ids, place }) => {
    const meant = ids.length === 0 ? directory.suggestion(text) : undefined;
    if (meant !== undefined && meant !== by) remedies.push(renaming(text, meant));
    const outcome =
      ids.length > 0
        ? `could be ${listSome(ids.map(quote)).replace(/, (?="[^"]*"$)/, " or ")}`
        : `is nobody${meant === undefined || meant === by ? "" : `, but close to ${quote(meant)}`}`;
    return `${quote(text)} (row ${String(place().cell?.row)}) ${outcome}`;
  });
  const more = misses.length > lines.length ? `; and ${misses.length - lines.length} more` : "";
  const [count, verbs] =
    misses.length === 1 ? ["1 name", ["fits", "was"]] : [`${misses.length} names`, ["fit", "were"]];
  const { cell } = misses[0].place();
  const message = `${count} of friends ${verbs[0]} no ${a.one} or several, and ${verbs[1]} left out: ${lines.join("; ")}${more}`;
  const at: Place = () => ({ place: cell?.file ?? "", cell });
  problems.warn(at, "unknown-friend", message, remedies.slice(0, MOST.remedies), misses.length);
}

import type { Place } from "@crsm/report";
import type { VNode } from "preact";
import { describeRank } from "../../words/changes.js";
import { Name } from "../parts/name.js";

export function Places({ places }: { places: readonly Place[] }): VNode {
  if (places.length === 0) return <span class="none">Nothing</span>;
  return (
    <>
      {places.map(({ id, rank }) => (
        <span key={id} class="place">
          <Name id={id} /> <small>{describeRank(rank)}</small>{" "}
        </span>
      ))}
    </>
  );
}

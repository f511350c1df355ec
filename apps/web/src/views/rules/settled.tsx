import type { VNode } from "preact";
import { describePair } from "../../words/changes.js";
import type { MarketView } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { Sentences } from "../parts/sentences.js";
import { RowSwitches, ruleTables } from "./row-switches.js";

/** The places that someone must get, or must not. */
export function Settled({ market }: { market: MarketView }): VNode | null {
  const tables = ruleTables(useApp().state, "pin", "forbid");
  const pairs = (["pinned", "forbidden"] as const).flatMap((kind) =>
    market[kind].map((pair) => `${describePair(pair, kind)}.`),
  );
  if (pairs.length + tables.length === 0) return null;
  return (
    <section>
      <h2>Settled in advance</h2>
      <p class="lead">You can add to these from anyone’s row in the result.</p>
      <Sentences items={pairs} things="rules" />
      {tables.map((it) => (
        <RowSwitches key={it.table.purpose} {...it} />
      ))}
    </section>
  );
}

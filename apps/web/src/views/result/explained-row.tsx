import { printable, type SideName } from "@crsm/core";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { AgentView } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { Name } from "../parts/name.js";
import { Sentences } from "../parts/sentences.js";

interface RowProps {
  readonly side: SideName;
  readonly id: string;
  readonly columns: number;
  /** The cells after the name. */
  readonly children: ComponentChildren;
  /** What goes beneath the explanation. */
  readonly more?: (view: AgentView) => ComponentChildren;
}

/** A row whose name opens that agent's explanation. */
export function ExplainedRow(props: RowProps): VNode {
  const { isPrinting } = useApp();
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <tr class={isOpen ? "open" : undefined}>
        <th scope="row" class="name">
          <button class="link opener" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            <Name id={props.id} />
          </button>
          {isPrinting && <Name id={props.id} />}
        </th>
        {props.children}
      </tr>
      {isOpen && (
        <tr class="explanation">
          <td colSpan={props.columns}>
            <Explanation {...props} />
          </td>
        </tr>
      )}
    </>
  );
}

function Explanation({ side, id, more }: RowProps): VNode {
  const { session, state } = useApp();
  const [view, setView] = useState<AgentView>();
  useEffect(() => void session.explain(side, id).then((it) => it && setView(it)), [state.now.run]);
  if (!view) return <p class="panel">Working it out…</p>;
  const { headline, got, missedHeading, missed, shortfall } = view.explanation;
  return (
    <div class="panel">
      <h3>{printable(headline)}</h3>
      <Sentences items={got} things="places" size={12} />
      <p class="heading">{printable(missedHeading)}</p>
      <Sentences items={missed} things="reasons" />
      {shortfall && <p class="shortfall">{printable(shortfall)}</p>}
      {more?.(view)}
    </div>
  );
}

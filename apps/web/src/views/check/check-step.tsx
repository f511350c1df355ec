import { counted } from "@crsm/report";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { withoutAnswers } from "../../work/answers.js";
import { isSetting } from "../../work/work.js";
import type { Inspection, Notice } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { MadeChanges } from "../parts/made-changes.js";
import { Notices } from "./notices.js";
import { SheetCard } from "./sheet-card.js";
import { Unanswered } from "./unanswered.js";

function introduce({ market, notices, nouns }: Inspection): [headline: string, lead: string] {
  if (market) {
    const { a, b } = market;
    return [
      `Found ${counted(a.length, nouns.a)} and ${counted(b.length, nouns.b)}, with ${counted(
        b.reduce((sum, { max }) => sum + max, 0),
        "place",
      )}.`,
      "Check that each table was understood. Above each column is what it was taken for, which you can change.",
    ];
  }
  if (notices.some(({ kind }) => kind === "question"))
    return ["Your tables can be read in more than one way.", "Please say which you meant."];
  return [
    "Something in the tables needs putting right.",
    "If a column was misunderstood, change it below. If a cell is wrong, mend it in your own file, and drop that file on this page again.",
  ];
}

export function CheckStep(): VNode {
  const { session, state } = useApp();
  const { work, inspection } = state.now;
  const [pointer, setPointer] = useState<Notice["at"]>();
  const [headline, lead] = introduce(inspection);
  const hasAnswers =
    work.corrections.length + work.restored.length > 0 || !Object.entries(work.options).every(isSetting);
  return (
    <>
      <h2 class="headline">{headline}</h2>
      <p class="lead">{lead}</p>
      {(["question", "fault", "doubt", "warning"] as const).map((kind) => (
        <Notices key={kind} kind={kind} onPoint={(at) => setPointer({ ...at })} />
      ))}
      <Unanswered />
      {inspection.sheets.map((view, index) => (
        <SheetCard
          key={view.key}
          view={view}
          notices={inspection.notices.filter(({ at }) => at?.sheet === index)}
          pointer={pointer?.sheet === index ? pointer : undefined}
        />
      ))}
      {hasAnswers && (
        <p class="aside">
          <button
            class="link"
            onClick={() => void session.changeReading("The tables were read afresh", withoutAnswers)}
          >
            Forget my answers and corrections, and read the tables afresh
          </button>
        </p>
      )}
      {!inspection.market && <MadeChanges />}
    </>
  );
}

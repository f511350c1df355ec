import { printable } from "@crsm/core";
import { listed } from "@crsm/report";
import type { VNode } from "preact";
import { isSameColumn } from "../../work/handouts.js";
import { useApp } from "../context.js";
import { Fold } from "../parts/fold.js";
import { ColumnChoices } from "./column-choices.js";
import { DownloadCard } from "./download-card.js";
import { LetterWords } from "./letter-words.js";
import { SentencesFile } from "./sentences-file.js";

export function DownloadStep(): VNode | null {
  const { state, nouns } = useApp();
  const [{ a, b }, { handouts }] = [nouns, state];
  const { run, inspection } = state.now;
  if (!run || !inspection.market) return null;
  const { columns, hasEmails } = inspection.market;
  const by = columns.find((it) => isSameColumn(it, handouts.by));
  const shown = columns.filter((it) => handouts.columns.some((ticked) => isSameColumn(it, ticked)));
  const summaryOf = (title: string, choice = ""): VNode => (
    <>
      {title} <small>{printable(choice)}</small>
    </>
  );
  return (
    <>
      <h2 class="headline">Hand out the result.</h2>
      <p class="lead">
        To print lists or letters, open the downloaded page and print it from your browser.
        {!state.now.work.announced &&
          " Once they have gone out, press “Mark as announced” at the foot of the Result step."}
      </p>
      <ul class={run.fitsHotCrp === Boolean(run.kept) ? "cards two" : "cards"}>
        {run.fitsHotCrp && (
          <DownloadCard title="For HotCRP" files={[["hotCrp"]]}>
            Every pair as a primary review, to upload as a bulk assignment.
          </DownloadCard>
        )}
        <DownloadCard
          title="Lists"
          files={[
            ["listPages", "to print"],
            ["lists", "as a workbook"],
          ]}
        >
          {by
            ? `A page for each “${printable(by.header)}”, with its ${a.many} in alphabetical order and what they got.`
            : `A page for each ${b.one}, with its ${a.many} in alphabetical order and any waiting list.`}
        </DownloadCard>
        <DownloadCard
          title="Letters"
          files={[
            ["letterPages", "to print"],
            ["letters", "for a mail merge"],
          ]}
        >
          A letter for each {a.one}, with the result and the reasons.
          {hasEmails && " The mail merge has the email addresses too."}
        </DownloadCard>
        {run.kept && (
          <DownloadCard
            title="Letters about the changes"
            files={[
              ["changedLetterPages", "to print"],
              ["changedLetters", "for a mail merge"],
            ]}
          >
            Only for latecomers and the {a.many} whose places have changed since the announcement.
          </DownloadCard>
        )}
      </ul>
      <div class="handout-options">
        {columns.length > 0 && (
          <Fold summary={summaryOf("Show or group by your columns", listed(shown.map(({ header }) => header)))}>
            {() => <ColumnChoices columns={columns} />}
          </Fold>
        )}
        <Fold summary="Change how the letters begin and end">{() => <LetterWords />}</Fold>
        <Fold summary={summaryOf("Use your own language or sentences", handouts.sentences?.file)}>
          {() => <SentencesFile />}
        </Fold>
      </div>
      <section>
        <h2>To keep</h2>
        <p class="lead">This page keeps nothing once it is closed.</p>
        <ul class="cards">
          <DownloadCard title="The workbook" files={[["workbook"]]}>
            Who got what, by {a.one} and by {b.one}. It opens in Excel or any other spreadsheet program.
          </DownloadCard>
          <DownloadCard title="The report" files={[["report"]]}>
            For the committee, with charts and every explanation. It holds everyone’s choices, so do not send it to the{" "}
            {a.many}.
          </DownloadCard>
          <DownloadCard title="Your work" files={[["work"]]}>
            Your tables, corrections and rules, with this allocation. Drop it on this page another day to carry on.
          </DownloadCard>
        </ul>
      </section>
    </>
  );
}

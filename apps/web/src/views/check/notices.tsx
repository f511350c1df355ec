import type { Remedy } from "@crsm/core";
import { capitalised } from "@crsm/report";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { describeFault, inOwnNouns } from "../../words/notices.js";
import { type Offer, offersFor } from "../../words/remedies.js";
import { remedied, withAnswer } from "../../work/answers.js";
import { withoutFile } from "../../work/files.js";
import type { Notice } from "../../worker/protocol.js";
import { useApp } from "../context.js";

const TITLES = { question: "A question", fault: "To put right", doubt: "Is this right?", warning: "Worth knowing" };

const NUMBER_FIELDS = {
  number: { class: "count", pattern: "\\d{1,9}", title: "A whole number" },
  score: { class: "count", pattern: "-?\\d+(\\.\\d+)?", title: "A number, such as -1 or 0.5" },
};

type OnPoint = (at: NonNullable<Notice["at"]>) => void;

export function Notices({ kind, onPoint }: { kind: keyof typeof TITLES; onPoint?: OnPoint }): VNode | null {
  const notices = useApp().state.now.inspection.notices.filter(
    (notice) => (notice.isDoubt ? "doubt" : notice.kind) === kind,
  );
  if (notices.length === 0) return null;
  return (
    <section class={`notices ${kind === "doubt" ? "warning" : kind}`}>
      <h3>{kind === "question" && notices.length > 1 ? "Some questions" : TITLES[kind]}</h3>
      <ul>
        {notices.map((notice) => (
          <NoticeView key={notice.place + notice.message} notice={notice} onPoint={onPoint} />
        ))}
      </ul>
    </section>
  );
}

function NoticeView({ notice, onPoint }: { notice: Notice; onPoint?: OnPoint }): VNode {
  const { session, state, nouns } = useApp();
  const { sheets } = state.now.inspection;
  const { at, candidates = [], cell, kind, code } = notice;
  const offers = offersFor(notice, nouns);
  const isInCell = (at?.row ?? at?.column) !== undefined;
  const isNoTable = !at || !sheets[at.sheet].table || code === "no-layout" || code === "no-rows";
  const file = kind === "fault" && isNoTable ? cell?.file : undefined;
  return (
    <li>
      <p>
        {describeFault(notice, nouns, {
          table: at && sheets[at.sheet].table,
          files: state.now.work.files.map(({ name }) => name),
        })}{" "}
        {offers.map((offer) => offer.kind === "advice" && `${offer.label} `)}
        {onPoint && at && isInCell && (
          <button class="link" onClick={() => onPoint(at)}>
            Show {at.row === undefined ? "the column" : at.column === undefined ? "the row" : "the cell"}
          </button>
        )}
      </p>
      <div class="controls">
        {candidates.map(({ label, options, gives }, index) => {
          const [answer, id] = [
            capitalised(inOwnNouns(label, nouns)),
            `${notice.place} ${notice.code} ${index}`.replace(/\s/g, "-"),
          ];
          return (
            <div key={label} class="answer">
              <button
                aria-describedby={gives && id}
                onClick={() => void session.changeReading(`You chose: ${answer}`, (work) => withAnswer(work, options))}
              >
                {answer}
              </button>
              {gives && <span id={id}>This gives {inOwnNouns(gives, nouns)}.</span>}
            </div>
          );
        })}
        {offers.map((offer) => (
          <OfferView key={offer.label} offer={offer} />
        ))}
        {file !== undefined && (
          <button
            onClick={() => void session.changeReading(`${file} was removed`, (work) => withoutFile(work, file, sheets))}
          >
            Remove this file
          </button>
        )}
      </div>
    </li>
  );
}

function OfferView({ offer }: { offer: Offer }): VNode | null {
  const { session } = useApp();
  const [text, setText] = useState("");
  const accept = (remedy: Remedy): void =>
    void session.changeReading(`You chose: ${offer.label}`, (work) => remedied(work, remedy));
  if (offer.kind === "advice") return null;
  if (offer.kind === "button") return <button onClick={() => accept(offer.remedy)}>{offer.label}</button>;
  const numberField = offer.kind === "text" ? undefined : NUMBER_FIELDS[offer.kind];
  return (
    <form
      class="controls"
      onSubmit={(event) => {
        event.preventDefault();
        accept({ option: offer.option, value: numberField ? Number(text) : text });
      }}
    >
      <label>
        {offer.label}{" "}
        <input required {...numberField} value={text} onInput={({ currentTarget }) => setText(currentTarget.value)} />
      </label>
      <button>Use this</button>
    </form>
  );
}

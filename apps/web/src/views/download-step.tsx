import type { VNode } from "preact";
import { FILE_NAMES } from "../session/session.js";
import { useApp } from "./context.js";

export function DownloadStep(): VNode {
  const { session, state, nouns } = useApp();
  const { a, b } = nouns;
  const address = state.now.inspection.market?.hasEmails ? "email address, " : "";
  const downloads = [
    [
      "workbook",
      "The workbook",
      `Who got what, by ${a.one} and by ${b.one}. It opens in Excel or any other spreadsheet program.`,
    ],
    [
      "report",
      "The report",
      `For the committee: the verdict, the charts and every explanation, in one page. It holds everyone’s choices, so do not send it to the ${a.many}.`,
    ],
    [
      "letters",
      "The letters",
      `A sheet for a mail merge, with each ${a.one}’s ${address}result and reasons. No letter names anybody else.`,
    ],
    [
      "changedLetters",
      "Letters about the changes",
      `The same, but only for latecomers and the ${a.many} whose places have changed since the announcement.`,
    ],
    [
      "work",
      "Your work",
      "Your tables, corrections and rules, with this allocation, in one file. Drop it on this page another day to carry on where you left off.",
    ],
  ] as const;
  return (
    <>
      <h2 class="headline">Take the result with you.</h2>
      <p class="lead">This page keeps nothing once it is closed.</p>
      <ul class="cards two">
        {downloads
          .filter(([kind]) => kind !== "changedLetters" || state.now.run?.kept)
          .map(([kind, title, text]) => (
            <li key={kind}>
              <h3>{title}</h3>
              <p>{text}</p>
              <button onClick={() => session.download(kind)}>Download {FILE_NAMES[kind]}</button>
            </li>
          ))}
      </ul>
    </>
  );
}

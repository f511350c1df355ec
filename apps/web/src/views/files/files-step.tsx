import type { VNode } from "preact";
import { withoutFile } from "../../work/files.js";
import { Notices } from "../check/notices.js";
import { useApp } from "../context.js";
import { Name } from "../parts/name.js";
import { DropZone } from "./drop-zone.js";
import { Examples } from "./examples.js";

export function FilesStep(): VNode {
  const { work, inspection } = useApp().state.now;
  const hasTables = inspection.sheets.some(({ table }) => table);
  return (
    <>
      <h2 class="headline">Who gets which course?</h2>
      <p class="intro">
        Give this page everyone’s choices and the number of places, and it works out a fair allocation, with a reason
        for every choice that was missed. Your data stays on this computer: the page sends nothing anywhere, and works
        offline.
      </p>
      <DropZone />
      {!hasTables && <Notices kind="fault" />}
      {work.files.length > 0 && <FileList />}
      <Examples />
    </>
  );
}

function FileList(): VNode {
  const { session, state } = useApp();
  const { work, inspection } = state.now;
  const remove = (name: string): void =>
    void session.changeReading(`${name} was removed`, (it) => withoutFile(it, name, inspection.sheets));
  return (
    <section>
      <div class="titled">
        <h2>Your files</h2>
        <button class="link" onClick={() => session.startAgain()}>
          Start again
        </button>
      </div>
      <ul class="rows">
        {work.files.map(({ name }) => (
          <li key={name}>
            <Name id={name} />
            <button class="link" aria-label={`Remove ${name}`} onClick={() => remove(name)}>
              Remove
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

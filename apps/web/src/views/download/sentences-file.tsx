import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { FILE_NAMES } from "../../session/file-names.js";
import { useApp } from "../context.js";

export function SentencesFile(): VNode {
  const { session, state } = useApp();
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <p class="lead">
        One table holds every sentence of the lists and letters. Download it, translate or reword its column “Text”, and
        choose your copy here. Keep that copy for the next time.
      </p>
      <p class="controls">
        <button onClick={() => session.download("sentences")}>Download {FILE_NAMES.sentences}</button>
        <button onClick={() => picker.current?.click()}>Choose your sentences</button>
        {state.handouts.sentences && (
          <button class="link" onClick={() => session.changeHandouts({ sentences: undefined })}>
            Use the usual sentences
          </button>
        )}
      </p>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          for (const file of currentTarget.files ?? []) session.addSentences(file);
          // Or choosing the same file again, after mending it, would be no change.
          currentTarget.value = "";
        }}
      />
    </>
  );
}

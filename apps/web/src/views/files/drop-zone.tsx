import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { nameForPasted } from "../../work/files.js";
import { useApp } from "../context.js";

export function DropZone(): VNode {
  const { session } = useApp();
  const picker = useRef<HTMLInputElement>(null);
  const [isPasting, setPasting] = useState(false);
  return (
    <div class="drop-zone">
      <h3>Drop your files here</h3>
      <p>
        The answers to your form, and a list of the courses with their places, as Excel (.xlsx) or CSV files. There is
        no need to tidy them. Saved work opens here too.
      </p>
      <div class="controls">
        <button class="primary" onClick={() => picker.current?.click()}>
          Choose files
        </button>
        <button aria-expanded={isPasting} onClick={() => setPasting(!isPasting)}>
          Paste cells
        </button>
      </div>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.length) session.addFiles([...currentTarget.files]);
          // Or choosing the same file again, after mending it, would be no change.
          currentTarget.value = "";
        }}
      />
      {isPasting && <PasteBox />}
    </div>
  );
}

function PasteBox(): VNode {
  const { session, state } = useApp();
  const [cells, setCells] = useState("");
  const add = (data: string): void => {
    if (data.trim() !== "") session.addFiles([{ name: nameForPasted(state.now.work), data }]);
    setCells("");
  };
  // Laying out thousands of rows in the box would freeze the page, so a pasted table goes straight in.
  const onPaste = (event: ClipboardEvent): void => {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (cells !== "" || !pasted.trim().includes("\n")) return;
    event.preventDefault();
    add(pasted);
  };
  return (
    <div class="paste">
      <label>
        Copy one table at a time from your spreadsheet, with its headings, and paste it here
        <textarea
          rows={3}
          spellcheck={false}
          value={cells}
          onInput={({ currentTarget }) => setCells(currentTarget.value)}
          onPaste={onPaste}
        />
      </label>
      {cells !== "" && <button onClick={() => add(cells)}>Add this table</button>}
    </div>
  );
}

import type { ComponentChildren, VNode } from "preact";
import { type Download, FILE_NAMES } from "../../session/file-names.js";
import { useApp } from "../context.js";

interface CardProps {
  readonly title: string;
  /** Each with what it is for, where there are several. */
  readonly files: readonly (readonly [kind: Download, use?: string])[];
  readonly children: ComponentChildren;
}

export function DownloadCard({ title, files, children }: CardProps): VNode {
  const { session } = useApp();
  return (
    <li>
      <h3>{title}</h3>
      <p>{children}</p>
      {files.map(([kind, use]) => (
        <div key={kind} class="controls">
          <button aria-describedby={use && `use-${kind}`} onClick={() => session.download(kind)}>
            Download {FILE_NAMES[kind]}
          </button>
          {use && <small id={`use-${kind}`}>{use}</small>}
        </div>
      ))}
    </li>
  );
}

import type { ComponentChildren, VNode } from "preact";

interface TableProps {
  readonly class: string;
  /** The headings, each with its class if it has one. */
  readonly head: readonly (string | readonly [title: string, kind: string])[];
  readonly children: ComponentChildren;
}

export function Table({ class: kind, head, children }: TableProps): VNode {
  return (
    <table class={kind}>
      <thead>
        <tr>
          {head
            .map((column) => (typeof column === "string" ? [column] : column))
            .map(([title, columnKind], index) => (
              <th key={index} scope="col" class={columnKind}>
                {title}
              </th>
            ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

export function numbers(...titles: string[]): [string, string][] {
  return titles.map((title) => [title, "number"]);
}

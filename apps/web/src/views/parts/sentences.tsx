import { printable } from "@crsm/core";
import type { VNode } from "preact";
import { Paged } from "./paged.js";

export function Sentences({
  items,
  things,
  size = 8,
}: {
  items: readonly string[];
  things: string;
  size?: number;
}): VNode {
  return (
    <Paged items={items} things={things} size={size}>
      {(shown) => (
        <ul class="sentences">
          {shown.map((sentence, index) => (
            <li key={index}>{printable(sentence)}</li>
          ))}
        </ul>
      )}
    </Paged>
  );
}

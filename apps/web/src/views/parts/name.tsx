import { printable } from "@crsm/core";
import type { VNode } from "preact";

/** A user's text, which neither reorders nor hides what stands beside it. */
export function Name({ id }: { id: string }): VNode {
  return <bdi>{printable(id)}</bdi>;
}

import type { Agent, SideName } from "@crsm/core";
import { type Html, html } from "./html.js";

export interface AgentAddress {
  readonly side: SideName;
  readonly agent: Agent;
}

/** A link to an agent's explanation. It goes by number, since an id can be anything, even blank. */
export function agentLink({ side, agent }: AgentAddress, id: string): Html {
  return html`<a href="#${side}-${agent}"><bdi>${id.trim() === "" ? `"${id}"` : id}</bdi></a>`;
}

export function addressIn(fragment: string): AgentAddress | undefined {
  const match = /^#([ab])-(\d+)$/.exec(fragment);
  return match ? { side: match[1] as SideName, agent: Number(match[2]) } : undefined;
}

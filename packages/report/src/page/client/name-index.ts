import type { SideName } from "@crsm/core";
import type { AgentAddress } from "../agent-link.js";

export interface Entry extends AgentAddress {
  readonly id: string;
  readonly key: string;
}

/** Letters whose accent Unicode does not split off, and those with a second lower case. */
const PLAIN_LETTERS = new Map(
  Object.entries({ ø: "o", ł: "l", đ: "d", ð: "d", ħ: "h", ı: "i", ß: "ss", æ: "ae", œ: "oe", ς: "σ", "’": "'" }),
);

/** Finds agents by any parts of their names, in any order, whatever the case and accents. */
export class NameIndex {
  private readonly entries: Entry[];

  constructor(market: Record<SideName, { readonly ids: readonly string[] }>) {
    this.entries = (["a", "b"] as const).flatMap((side) =>
      market[side].ids.map((id, agent) => ({ side, agent, id, key: keyOf(id) })),
    );
  }

  /** The matches, closest first, and the one that is clearly meant, if any is. */
  search(query: string): { matches: Entry[]; meant?: Entry } {
    const wanted = keyOf(query);
    const words = wanted.split(" ");
    const tiers: Entry[][] = [[], [], [], []];
    for (const entry of this.entries) {
      const { id, key } = entry;
      if (!words.every((word) => key.includes(word))) continue;
      tiers[id === query ? 0 : key === wanted ? 1 : key.startsWith(wanted) ? 2 : 3].push(entry);
    }
    const matches = tiers.flat();
    const closest = [tiers[0], tiers[1]].find((tier) => tier.length > 0) ?? matches;
    return { matches, meant: closest.length === 1 ? closest[0] : undefined };
  }
}

function keyOf(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[^ -~]/g, (letter) => PLAIN_LETTERS.get(letter) ?? letter)
    .replace(/\s+/g, " ")
    .trim();
}

import { csvCell, type TextWriter } from "@crsm/cells/internal";
import { type Faults, type Instance, type Matching, quote, type SideName } from "@crsm/core";

const PAPER = /^[1-9]\d*$/;
const EMAIL = /^[^\s@,;"<>]+@[^\s@,;"<>]+$/;

/** Reviewers go by their addresses, and may be either side. */
export function papersSide({ a }: Instance): SideName {
  return a.ids.some((id) => EMAIL.test(id)) ? "b" : "a";
}

/** A bulk assignment of primary reviews. HotCRP would take any other id for a search, and so assign something else. */
export function writeHotCrp({ instance, edges }: Matching, out: TextWriter, faults: Faults): void {
  const { a, b } = instance;
  const [papers, reviewers] = papersSide(instance) === "a" ? [a, b] : [b, a];
  const pairs = Array.from(edges, (edge) => [papers.ids[papers.agent[edge]], reviewers.ids[reviewers.agent[edge]]]);
  const refuse = (id: string | undefined, rule: string): void => {
    if (id !== undefined)
      faults.add(quote(id), `HotCRP knows ${rule}, which must be its id here`, { code: "unwritable" });
  };
  refuse(pairs.find(([paper]) => !PAPER.test(paper))?.[0], "a paper by its number");
  refuse(pairs.find(([, email]) => !EMAIL.test(email))?.[1], "a reviewer by the email address");
  out.write("paper,action,email\n");
  for (const [paper, email] of pairs) out.write(`${paper},primary,${csvCell(email)}\n`);
}

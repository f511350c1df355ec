import type { Observer, ProposalEvent } from "@crsm/core";

const MOST_LINES = 10_000;

/** Tells a run in the paper's terms, one line for each proposal or promotion. Call `finish` after the run. */
export function traceTo(print: (line: string) => void): { observer: Observer; finish: () => void } {
  let [t, lines] = [0, 0];
  let line = "";
  const finish = (): void => {
    if (line !== "" && ++lines <= MOST_LINES) print(line);
    if (line !== "" && lines === MOST_LINES + 1) print(`... the trace ends here, after ${MOST_LINES} lines.`);
    line = "";
  };
  const levelName = ({ level, stars }: { level: number; stars: number }): string =>
    level < t ? String(level) : level > t ? `t+${level - t}` : `t${"*".repeat(stars)}`;

  const describe = (event: ProposalEvent): string => {
    switch (event.type) {
      case "start":
        t = event.stepLevel;
        return `Levels 0 to ${event.topLevel}; the step runs at level t = ${t}.`;
      case "proposal":
        return `${event.proposer}^${levelName(event)} proposes to ${event.receiver}:`;
      case "promotion":
        return `${event.proposer} has exhausted its list, and rises to level ${levelName(event)}`;
      case "acceptance":
        return event.upgrade ? " upgraded" : " accepted";
      case "rejection":
        return " rejected";
      case "eviction":
        return ` ${event.proposer} is evicted,`;
      case "note":
        return ` [(${event.proposer}, ${event.receiver}) ${event.text}]`;
    }
  };
  const observer: Observer = (event) => {
    if (event.type === "proposal" || event.type === "promotion") finish();
    if (lines <= MOST_LINES) line += describe(event);
  };
  return { observer, finish };
}

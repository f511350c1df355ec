import type { Progress } from "@crsm/allocate";
import { counted, figure } from "@crsm/report";

function withChange(now: number | undefined, before: number | undefined, noun: string): string[] {
  if (now === undefined || before === undefined || (now === 0 && before === 0)) return [];
  const change = now === before ? "" : ` (${now > before ? "+" : "-"}${figure(Math.abs(now - before))})`;
  return [counted(now, noun) + change];
}

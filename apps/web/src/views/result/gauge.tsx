import { figure } from "@crsm/report";
import type { VNode } from "preact";

interface GaugeProps {
  readonly taken: number;
  readonly min: number;
  readonly max: number | undefined;
  readonly optional?: boolean;
}

/** As in the report: the track is the maximum, and the tick the minimum. */
export function Gauge({ taken, min, max, optional }: GaugeProps): VNode {
  if (max === 0 || (optional && taken === 0)) return <span class="none">Cancelled</span>;
  const share = (part: number): string => `${Math.min(100, (100 * part) / (max ?? Math.max(1, taken, min)))}%`;
  const free = max === undefined ? "No limit" : taken >= max ? "Full" : `${figure(max - taken)} free`;
  return (
    <div class="gauge">
      <svg aria-hidden="true">
        <rect class="track" y="15%" height="70%" width="100%" rx="2" />
        <rect class={taken < min ? "short" : "filled"} y="15%" height="70%" width={share(taken)} rx="2" />
        {min > 0 && <line x1={share(min)} x2={share(min)} y2="100%" />}
      </svg>
      <span>{taken < min ? <strong>Short by {figure(min - taken)}</strong> : free}</span>
    </div>
  );
}

export const ExitStatus = {
  /** Also when lower quotas cannot all be met. */
  done: 0,
  /** `verify` found the matching invalid, not critical or not relaxed-stable. */
  rejected: 1,
  badInput: 2,
  internalFault: 3,
} as const;

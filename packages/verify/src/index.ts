export { explain } from "./explain.js";
export type { Choice, Explanation, LowerQuota, MissedChoice, Reason } from "./explanation.js";
export type {
  BlockingPair,
  DeficientAgent,
  OverQuota,
  Shortage,
  SideReport,
  Summary,
  Verdict,
  Violation,
} from "./verdict.js";
export { verify } from "./verify.js";
export { checkCertificate } from "./certificate.js";

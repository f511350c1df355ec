import { readFileSync } from "node:fs";
import * as core from "@crsm/core";
import * as critical from "@crsm/critical";
import * as exact from "@crsm/exact";
import * as formats from "@crsm/formats";
import * as kiraly from "@crsm/kiraly";
import * as optimize from "@crsm/optimize";
import * as verify from "@crsm/verify";
import * as conformance from "@crsm/verify/conformance";
import use from "./use.cjs";

const market = JSON.parse(readFileSync("hard.json", "utf8"));
await use({ core, critical, exact, formats, kiraly, optimize, verify, conformance }, market);

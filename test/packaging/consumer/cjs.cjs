const core = require("@crsm/core");
const critical = require("@crsm/critical");
const exact = require("@crsm/exact");
const formats = require("@crsm/formats");
const kiraly = require("@crsm/kiraly");
const optimize = require("@crsm/optimize");
const verify = require("@crsm/verify");
const conformance = require("@crsm/verify/conformance");
const use = require("./use.cjs");

use({ core, critical, exact, formats, kiraly, optimize, verify, conformance }, require("./hard.json"));

// For @crsm/allocate, which has chosen the aim already. It may change in any release.
export { evenOut } from "./even-out.js";
export { fairestBound } from "./fairest-bound.js";
export { GeneralSearch } from "./general-search.js";
export { Reallocation } from "./keep/reallocation.js";

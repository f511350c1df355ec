import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { layersRule } from "./scripts/layers-rule.mjs";

/**
 * What each package's source may import: the packages `below` it, the Node built-ins in `node`, and with `libraries`
 * the outside ones in its package.json.
 */
const layers = {
  "packages/core": { below: [] },
  "packages/kiraly": { below: ["core"] },
  "packages/critical": { below: ["core", "kiraly"] },
  "packages/flow": { below: ["core"] },
  "packages/verify": { below: ["core", "flow"] },
  "packages/optimize": { below: ["core", "flow"] },
  "packages/rules": { below: ["core", "flow", "optimize"] },
  "packages/cells": { below: ["core"], libraries: true },
  "packages/tables": { below: ["core", "cells"], libraries: true },
  "packages/formats": { below: ["core", "cells", "tables"] },
  "packages/exact": {
    below: ["core", "critical", "flow", "optimize", "verify"],
    libraries: true,
    node: ["node:worker_threads"],
  },
  "packages/allocate": { below: ["core", "flow", "kiraly", "critical", "verify", "optimize", "rules", "exact"] },
  "packages/report": { below: ["core", "verify", "cells"] },
  "apps/web": { below: ["core", "verify", "formats", "allocate", "report"], libraries: true },
  "apps/cli": {
    below: ["core", "verify", "formats", "allocate", "report"],
    libraries: true,
    node: "all",
  },
};

const nodeGlobals = Object.keys(globals.node).filter((name) => !(name in globals["shared-node-browser"]));

export default defineConfig(
  globalIgnores(["**/dist", "out"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["{apps,packages}/*/src/**/*.{ts,tsx}"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: "tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": "off",
      // Otherwise a bare import is left in the build.
      "@typescript-eslint/no-import-type-side-effects": "error",
    },
  },
  {
    files: ["{apps,packages}/*/src/**"],
    plugins: { crsm: { rules: { layers: layersRule } } },
    rules: { "crsm/layers": ["error", layers] },
  },
  {
    // Only the command line prints, or knows of the process that it runs in.
    files: ["packages/*/src/**", "apps/web/src/**"],
    rules: { "no-console": "error", "no-restricted-globals": ["error", ...nodeGlobals] },
  },
);

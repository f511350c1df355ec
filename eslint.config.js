import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The packages that each one may import. */
const layers = {
  core: [],
  kiraly: ["core"],
  critical: ["core", "kiraly"],
  verify: ["core"],
  optimize: ["core"],
  formats: ["core"],
  exact: ["core", "critical", "optimize", "verify"],
};
const withOutsideDependencies = new Set(["formats", "exact"]);

function layerRules([name, below]) {
  const patterns = [
    { regex: `^@crsm/(?!(${below.join("|")})$)`, message: `@crsm/${name} may import only the layers below it.` },
    { regex: "^\\.\\./.*\\b(src|dist)/", message: "Import another package by its name." },
    withOutsideDependencies.has(name)
      ? { regex: "^(node:)?(fs|path|child_process)\\b", message: "Only the command line touches files." }
      : { regex: "^(?!\\.|@crsm/)", message: `@crsm/${name} runs anywhere, with no outside dependency.` },
  ];
  return {
    files: [`packages/${name}/src/**`],
    rules: { "no-restricted-imports": ["error", { patterns }], "no-console": "error" },
  };
}

export default defineConfig(
  globalIgnores(["**/dist", "out"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["{apps,packages}/*/src/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: "tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": "off",
    },
  },
  Object.entries(layers).map(layerRules),
);

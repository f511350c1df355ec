// An ESLint rule that holds every kind of import to the table of layers in eslint.config.js.
import { isBuiltin } from "node:module";
import { posix, relative, sep } from "node:path";
import { manifestOf, root } from "./workspace.mjs";

/** Why a file may not import this, if it may not. */
function objection(layers, file, specifier) {
  const folder = file.split("/", 2).join("/");
  if (!layers[folder]) return `Give ${folder} its layer in eslint.config.js.`;
  const { below, libraries, node = [] } = layers[folder];

  if (specifier === undefined) return node === "all" ? undefined : "Name the module in a plain string.";
  if (/^[./]/.test(specifier)) {
    const target = posix.resolve("/", posix.dirname(file), specifier);
    const isOwn = target.startsWith(`/${folder}/src/`) || target === `/${folder}/package.json`;
    return isOwn ? undefined : `"${specifier}" is outside ${folder}/src. Import another package by its name.`;
  }
  if (isBuiltin(specifier)) {
    return node === "all" || node.includes(specifier) ? undefined : `${folder} may not use Node's "${specifier}".`;
  }

  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  if (name.startsWith("@crsm/")) {
    if (!below.includes(name.slice("@crsm/".length))) return `${name} is not a layer below ${folder}.`;
  } else if (!libraries) return `${folder} runs anywhere, with no outside dependency.`;
  return isDeclared(folder, name) ? undefined : `${name} is not among the dependencies of ${folder}.`;
}

/** A command bundles its development dependencies. A library's are not there for its users. */
function isDeclared(folder, name) {
  const { bin, dependencies, devDependencies } = manifestOf(folder);
  return name in { ...dependencies, ...(bin && devDependencies) };
}

export const layersRule = {
  meta: { type: "problem", schema: [{ type: "object" }] },
  create(context) {
    const file = relative(root, context.filename).replaceAll(sep, "/");
    const check = ({ source }) => {
      const message = source && objection(context.options[0], file, source.value);
      if (message) context.report({ node: source, message });
    };
    return { "ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration": check };
  },
};

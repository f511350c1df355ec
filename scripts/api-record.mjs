import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { format, resolveConfig } from "prettier";
import ts from "typescript";
import { manifestOf, root } from "./workspace.mjs";

const printer = ts.createPrinter({ removeComments: true });

/** The text of a library's api.md, from its built declarations. */
export async function apiRecord(folder) {
  const dist = join(root, folder, "dist");
  const files = readdirSync(dist, { recursive: true }).filter((file) => file.endsWith(".d.ts"));
  const sections = files
    .map((file) => file.replaceAll(sep, "/"))
    .sort()
    .map((file) => `## ${file}\n\n~~~ts\n${signatures(readFileSync(join(dist, file), "utf8"))}\n~~~`);
  const preface =
    "Written by `npm run api`. A declaration that is not in an export list is one that an export refers to.";
  const text = [`# The public API of ${manifestOf(folder).name}`, preface, ...sections].join("\n\n");
  return format(text, { ...(await resolveConfig(join(root, folder, "api.md"))), parser: "markdown" });
}

/** Declarations without what no user can depend on: comments, private members, and their order in the source. */
export function signatures(declarations) {
  const file = ts.createSourceFile("index.d.ts", declarations, ts.ScriptTarget.Latest);
  const print = (statement) => printer.printNode(ts.EmitHint.Unspecified, withoutPrivate(statement), file);
  const exports = file.statements.filter(ts.isExportDeclaration);
  const imports = file.statements.filter(ts.isImportDeclaration).map(withSortedNames);
  const named = file.statements.filter(nameOf).sort(byName);
  const rest = file.statements.filter((s) => !nameOf(s) && !ts.isExportDeclaration(s) && !ts.isImportDeclaration(s));
  return [...imports, ...exports, ...named, ...rest].map(print).join("\n\n");
}

function nameOf(node) {
  return (ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node).name?.text;
}

function byName(x, y) {
  return nameOf(x).localeCompare(nameOf(y), "en");
}

function withSortedNames(statement) {
  const { modifiers, importClause, moduleSpecifier } = statement;
  if (!importClause?.namedBindings?.elements) return statement;
  const names = ts.factory.createNamedImports(importClause.namedBindings.elements.toSorted(byName));
  const clause = ts.factory.updateImportClause(importClause, importClause.phaseModifier, importClause.name, names);
  return ts.factory.updateImportDeclaration(statement, modifiers, clause, moduleSpecifier);
}

/** A private constructor stays, since it says that `new` is not allowed. */
function withoutPrivate(statement) {
  if (!ts.isClassDeclaration(statement)) return statement;
  const isPrivate = (member) =>
    member.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.PrivateKeyword) ||
    (member.name && ts.isPrivateIdentifier(member.name));
  const { modifiers, name, typeParameters, heritageClauses, members } = statement;
  const kept = members.filter((member) => ts.isConstructorDeclaration(member) || !isPrivate(member));
  return ts.factory.updateClassDeclaration(statement, modifiers, name, typeParameters, heritageClauses, kept);
}

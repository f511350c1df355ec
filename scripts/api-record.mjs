import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { format, resolveConfig } from "prettier";
import ts from "typescript";
import { manifestOf, root } from "./workspace.mjs";

const printer = ts.createPrinter({ removeComments: true });

/** The text of a library's api.md, from its built declarations. */
export async function apiRecord(folder) {
  const dist = join(root, folder, "dist");
  const files = Object.values(manifestOf(folder).exports).flatMap(
    (entry) => entry.import?.types.replace("./dist/", "") ?? [],
  );
  const sections = files
    .filter((file) => file !== "internal.d.ts")
    .sort()
    .map((file) => `## ${file}\n\n~~~ts\n${signatures(withChunks(join(dist, file)))}\n~~~`);
  const preface =
    "Written by `npm run api`. A declaration that is not in an export list is one that an export refers to.";
  const text = [`# The public API of ${manifestOf(folder).name}`, preface, ...sections].join("\n\n");
  return format(text, { ...(await resolveConfig(join(root, folder, "api.md"))), parser: "markdown" });
}

/** An entry's declarations as if it stood alone: with those that it uses of the files that it shares with others. */
function withChunks(path) {
  const parse = (file) =>
    ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true).statements;
  const sourceOf = ({ moduleSpecifier }) => moduleSpecifier?.text ?? ".";
  const own = parse(path);
  const chunks = new Set(own.map(sourceOf).filter((source) => source.startsWith("./") || source.startsWith("../")));
  if (chunks.size === 0) return readFileSync(path, "utf8");
  const all = [...own, ...[...chunks].flatMap((chunk) => parse(join(dirname(path), chunk.replace(/js$/, "d.ts"))))];
  const isForeign = (statement) => !sourceOf(statement).startsWith(".");

  const exports = own.filter(ts.isExportDeclaration);
  const names = exports.flatMap((each) =>
    isForeign(each) ? [] : each.exportClause.elements.map(({ name }) => name.text),
  );
  const [words, kept] = [new Set(names), []];
  for (const word of words) {
    const declarations = all.filter((each) => nameOf(each) === word).map((each) => each.getText());
    kept.push(...declarations);
    for (const used of signatures(declarations.join("\n")).match(/\w+/g) ?? []) words.add(used);
  }
  const imports = all.filter((each) => ts.isImportDeclaration(each) && isForeign(each) && each.importClause);
  const lines = [...new Set(imports.map(sourceOf))].flatMap((source) => {
    const imported = imports.flatMap((each) =>
      sourceOf(each) === source ? each.importClause.namedBindings.elements : [],
    );
    const used = new Set(imported.map(({ name }) => name.text).filter((name) => words.has(name)));
    return used.size > 0 ? `import { ${[...used]} } from "${source}";` : [];
  });
  const isType = (name) =>
    all.some((each) => nameOf(each) === name && (ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each)));
  const list = names.sort().map((name) => (isType(name) ? `type ${name}` : name));
  return [...lines, ...exports.filter(isForeign).map((each) => each.getText()), `export { ${list} };`, ...kept].join(
    "\n",
  );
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

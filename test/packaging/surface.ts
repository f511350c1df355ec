// What a program or a script can name, as flat lists. A release's lists are kept in fixtures/released.
import { execFileSync } from "node:child_process";
import ts from "typescript";

/** Each export of each entry file, such as `value Matching`, and its public members, such as `Matching.pairs`. */
export function exportsOf(entries: Record<string, string>, options: ts.CompilerOptions) {
  const program = ts.createProgram(Object.values(entries), options);
  const checker = program.getTypeChecker();
  const isPublic = ({ name, declarations = [] }) =>
    !name.startsWith("__") &&
    declarations.some(
      (node) =>
        !program.isSourceFileDefaultLibrary(node.getSourceFile()) &&
        !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier),
    );

  function describe(exported: ts.Symbol) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isValue = symbol.flags & ts.SymbolFlags.Value && !exported.declarations.some(ts.isTypeOnlyExportDeclaration);
    const names = isValue ? [`value ${exported.name}`] : [];
    if (!(symbol.flags & ts.SymbolFlags.Type)) return names;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const members = checker.getPropertiesOfType(type).filter(isPublic);
    const choices = type.isUnion() ? type.types.filter((choice) => choice.isStringLiteral()) : [];
    return [
      ...names,
      `type ${exported.name}`,
      ...members.map(({ name }) => `${exported.name}.${name}`),
      ...choices.map(({ value }) => `${exported.name}: ${value}`),
    ];
  }

  const listOf = (file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).flatMap(describe);
  return Object.fromEntries(Object.entries(entries).map(([name, file]) => [name, listOf(file).sort()]));
}

/** Each flag in a command's help, such as `--seed <>` if it takes a value, and each choice, such as `--side a`. */
export function flagsOf(main: string, command: string) {
  const help = execFileSync(process.execPath, [main, command, "--help"], { encoding: "utf8" });
  return help.split(/\n(?= {2}-)/).flatMap((entry) => {
    const [, short, long, value] = /^ {2}(?:(-\w), )?(--[\w-]+)( [<[])?/.exec(entry) ?? [];
    const choices = /\(choices:((?:\s+"[^"]*",?)+)/.exec(entry)?.[1].match(/[\w-]+/g) ?? [];
    const flags = [short, long].filter(Boolean).map((flag) => (value ? `${flag} <>` : flag));
    return [...flags, ...choices.map((choice) => `${long} ${choice}`)];
  });
}

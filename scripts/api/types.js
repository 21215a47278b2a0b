// Describes the published types. Each declaration is spelled out once, in the report of the workspace
// that makes it, without comments and in order of name, so that moving code changes nothing.
import ts from 'typescript';

const byText = (a, b) => Number(a.getText() > b.getText()) - Number(a.getText() < b.getText());

/** The compiler writes an inferred type's parts in the order that it met them, anywhere. */
function inOrder(hint, node) {
  if (ts.isUnionTypeNode(node)) return ts.factory.createUnionTypeNode(node.types.toSorted(byText));
  if (!ts.isTypeLiteralNode(node) || !node.members.every(ts.isPropertySignature)) return node;
  return ts.factory.createTypeLiteralNode(node.members.toSorted(byText));
}

const printer = ts.createPrinter({ removeComments: true }, { substituteNode: inOrder });

const isStatement = (node) => ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent);

/** The top-level statement that a declaration is, or nothing for a member or a parameter. */
function statementOf(declaration) {
  const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return node.parent !== undefined && isStatement(node) ? node : undefined;
}

function textOf(statement) {
  return printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
    .replace(/^(export )?(default )?(declare )?/, '')
    .replaceAll(/import\(["'](\.|arenakit)[^)]*\)\./g, '')
    .replaceAll(/^ *(#private|private (?!constructor).*);\n/gm, '');
}

/** Every symbol of the package's own that the given ones lead to, and those themselves. */
function reachableFrom(symbols, { resolve, statementsOf, checker }) {
  const found = new Set(symbols);
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (symbol !== undefined) found.add(resolve(symbol));
    node.forEachChild(visit);
  };
  for (const symbol of found) statementsOf(symbol).forEach(visit);
  return found;
}

/** By workspace, its sections: each a title and a list of pieces of TypeScript. */
export function describeTypes({ program, entryPoints, homeOf }) {
  const checker = program.getTypeChecker();
  const resolve = (symbol) =>
    checker.getMergedSymbol(
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    );
  const statementsOf = (symbol) =>
    (symbol.declarations ?? [])
      .flatMap((declaration) => statementOf(declaration) ?? [])
      .filter((statement) => homeOf(statement.getSourceFile()));

  /** Pairs of a name and its symbol. `export * as param` gives `param.text` and the rest. */
  const exportsOf = (module, prefix = '') =>
    checker
      .getExportsOfModule(module)
      .flatMap((name) =>
        resolve(name).declarations.some(ts.isSourceFile)
          ? exportsOf(resolve(name), `${prefix}${name.name}.`)
          : [[prefix + name.name, name]],
      );

  const reports = new Map();
  const exported = new Set();
  const reportOf = (home) => {
    if (!reports.has(home)) {
      reports.set(home, { names: [], declared: [], merged: [], unnamed: [] });
    }
    return reports.get(home);
  };

  for (const { specifier, file } of entryPoints) {
    const source = program.getSourceFile(file);
    const report = Object.assign(reportOf(homeOf(source)), { specifier });
    for (const [path, name] of exportsOf(checker.getSymbolAtLocation(source))) {
      const symbol = resolve(name);
      const home = homeOf(symbol.declarations[0].getSourceFile()) ?? 'a library';
      const isValue =
        symbol.flags & ts.SymbolFlags.Value &&
        !name.declarations.some(ts.isTypeOnlyExportDeclaration);
      const notes = [
        ...(isValue ? [] : ['type']),
        ...(symbol.name === name.name ? [] : [`declared as ${symbol.name}`]),
        ...(home === homeOf(source) ? [] : [`from ${home}`]),
      ];
      report.names.push(path + (notes.length > 0 ? ` (${notes.join(', ')})` : ''));
      exported.add(symbol);
    }
  }

  for (const symbol of reachableFrom(exported, { resolve, statementsOf, checker })) {
    for (const statement of statementsOf(symbol)) {
      const report = reportOf(homeOf(statement.getSourceFile()));
      const own = exported.has(symbol) ? report.declared : report.unnamed;
      const text = textOf(statement);
      if (ts.isModuleBlock(statement.parent)) report.merged.push({ name: text, text });
      // Overloads keep their order, which matters.
      else
        own.push({ name: symbol.name + (ts.isFunctionDeclaration(statement) ? '' : text), text });
    }
  }
  return reports;
}

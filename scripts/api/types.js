// Describes the published types. Each declaration is written once, in the report of the workspace
// that declares it. Declarations are sorted by name and have no comments, so that moving code does
// not change the report.
import ts from 'typescript';

const byText = (a, b) => Number(a.getText() > b.getText()) - Number(a.getText() < b.getText());

/**
 * Sorts the parts of a type. The compiler writes them in the order that it first saw them anywhere
 * in the program, and that order can change.
 */
function inOrder(hint, node) {
  if (ts.isUnionTypeNode(node)) return ts.factory.createUnionTypeNode(node.types.toSorted(byText));
  if (!ts.isTypeLiteralNode(node) || !node.members.every(ts.isPropertySignature)) return node;
  return ts.factory.createTypeLiteralNode(node.members.toSorted(byText));
}

const printer = ts.createPrinter({ removeComments: true }, { substituteNode: inOrder });

const isStatement = (node) => ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent);

/** Returns the top-level statement of a declaration, or undefined for a member or a parameter. */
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

/** Returns the given symbols, and every symbol of the package that can be reached from them. */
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

/**
 * Returns the sections of each workspace's report. A section is a list of names or declarations.
 */
export function describeTypes({ program, entryPoints, reportPageOf }) {
  const checker = program.getTypeChecker();
  const resolve = (symbol) =>
    checker.getMergedSymbol(
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    );
  const statementsOf = (symbol) =>
    (symbol.declarations ?? [])
      .flatMap((declaration) => statementOf(declaration) ?? [])
      .filter((statement) => reportPageOf(statement.getSourceFile()));

  /** Returns pairs of a name and its symbol. `export * as param` becomes `param.text` and so on. */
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
  const reportOf = (page) => {
    if (!reports.has(page)) {
      reports.set(page, { names: [], declared: [], merged: [], unnamed: [] });
    }
    return reports.get(page);
  };

  for (const { specifier, file } of entryPoints) {
    const source = program.getSourceFile(file);
    const report = Object.assign(reportOf(reportPageOf(source)), { specifier });
    for (const [path, name] of exportsOf(checker.getSymbolAtLocation(source))) {
      const symbol = resolve(name);
      const page = reportPageOf(symbol.declarations[0].getSourceFile()) ?? 'a library';
      const isValue =
        symbol.flags & ts.SymbolFlags.Value &&
        !name.declarations.some(ts.isTypeOnlyExportDeclaration);
      const notes = [
        ...(isValue ? [] : ['type']),
        ...(symbol.name === name.name ? [] : [`declared as ${symbol.name}`]),
        ...(page === reportPageOf(source) ? [] : [`from ${page}`]),
      ];
      report.names.push(path + (notes.length > 0 ? ` (${notes.join(', ')})` : ''));
      exported.add(symbol);
    }
  }

  for (const symbol of reachableFrom(exported, { resolve, statementsOf, checker })) {
    for (const statement of statementsOf(symbol)) {
      const report = reportOf(reportPageOf(statement.getSourceFile()));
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

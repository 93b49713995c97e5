/** The library's exports as they are declared, read from the source so that no build of the types is needed. */
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const SOURCE = join(import.meta.dirname, '../../packages/language/src');

const parsed = (file: string) => ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
const printer = ts.createPrinter({ removeComments: true });
const written = (node: ts.Node) =>
  printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s+/g, ' ').replace(/;$/, '');

/** A line for each member of an interface or a union, so that adding one changes no other line. */
function linesOf(name: string, node: ts.Node): string[] {
  if (ts.isInterfaceDeclaration(node)) {
    return [
      `interface ${name}`,
      ...[...(node.heritageClauses ?? []), ...node.members].map((each) => `interface ${name}: ${written(each).trim()}`),
    ];
  }
  if (ts.isTypeAliasDeclaration(node)) {
    return (ts.isUnionTypeNode(node.type) ? node.type.types : [node.type]).map(
      (each) => `type ${name}: ${written(each)}`,
    );
  }
  if (!ts.isFunctionDeclaration(node)) throw new Error(`${name} is a kind of export that this test cannot list yet.`);
  const parameters = node.parameters.map(
    ({ type, questionToken, initializer }, index) =>
      `function ${name}: argument ${index + 1}${questionToken || initializer ? ', optional' : ''}: ${written(type)}`,
  );
  return [...parameters, `function ${name}: gives ${written(node.type)}`];
}

/** The declaration that a file means by a name, which it may have from another file. */
function declared(file: string, name: string): ts.Node {
  const { statements } = parsed(file);
  for (const { moduleSpecifier, exportClause, importClause } of statements as ts.Node[]) {
    const passed = (exportClause ?? importClause?.namedBindings)?.elements?.find((each) => each.name.text === name);
    if (!passed || !moduleSpecifier) continue;
    const source = join(dirname(file), moduleSpecifier.text.replace(/\.js$/, '.ts'));
    return declared(source, (passed.propertyName ?? passed.name).text);
  }
  return statements.find((each) => each.name?.text === name);
}

/** Users read a result only through `toJson`, so what it is made of may change. */
const OPAQUE = ['Value', 'Result'];

export function declarations(entry = 'index.ts'): string[] {
  const index = join(SOURCE, entry);
  const exported = parsed(index).statements.flatMap(({ exportClause }: ts.ExportDeclaration) => exportClause.elements);
  const found = new Map(exported.map(({ name }) => [name.text, declared(index, name.text)]));
  const ownNames = new Set([...found.values()].map(({ name }) => name.text));
  const lines: string[] = [];
  for (const [name, node] of found) {
    const own = OPAQUE.includes(name) ? [`type ${name}`] : linesOf(name, node);
    lines.push(...own);
    // A type that an export refers to is as public as the export.
    for (const used of own.join().match(/\b[A-Z][a-z]\w+/g) ?? []) {
      const inner = ownNames.has(used) ? undefined : declared(node.getSourceFile().fileName, used);
      if (inner && !found.has(used)) found.set(used, inner);
    }
  }
  return lines;
}

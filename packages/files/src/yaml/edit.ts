import { isPlainObject, withValueAt } from '@arenakit/base';
import type { Json } from '@arenakit/core';
import type { ConfigChange } from '@arenakit/core/internal';
import { isMap, isScalar, Lexer, parseDocument, stringify, type Pair, type ParsedNode } from 'yaml';

type Parsed = Pair<ParsedNode, ParsedNode | null>;

/** Two keys count as the same key if this function returns the same text for both. */
type KeyNormalizer = (key: string) => string;

const STEP = '  ';

/** Writes a value on one line, with quotes wherever any version of YAML would misread it. */
export function inline(value: Json | undefined): string {
  if (value === undefined) return '';
  const text = stringify(value, {
    collectionStyle: 'flow',
    flowCollectionPadding: false,
    version: '1.1',
    lineWidth: 0,
    aliasDuplicateObjects: false,
  }).trimEnd();
  return text.includes('\n') ? JSON.stringify(value) : text;
}

function block(path: readonly string[], value: Json, indent: string): string {
  const lines = path.map((key, depth) => `${indent}${STEP.repeat(depth)}${inline(key)}:`);
  return `${lines.join('\n')} ${inline(value)}`;
}

const endOfLine = (text: string, at: number): number => `${text}\n`.indexOf('\n', at);
const splice = (text: string, from: number, to: number, put: string): string =>
  text.slice(0, from) + put + text.slice(to);

const indentOf = (text: string, { key: { range } }: Parsed): string =>
  ' '.repeat(range[0] - text.slice(0, range[0]).lastIndexOf('\n') - 1);

const keyOf = ({ key }: Parsed): string => (isScalar(key) ? key.source : '');

function pairsOf(node: ParsedNode | null | undefined): readonly Parsed[] {
  return isMap(node) && !node.flow ? node.items : [];
}

function pairNamed(
  pairs: readonly Parsed[],
  name: string,
  normalize: KeyNormalizer,
): Parsed | undefined {
  return (
    pairs.find((pair) => keyOf(pair) === name) ??
    pairs.find((pair) => normalize(keyOf(pair)) === normalize(name))
  );
}

const commentsIn = (text: string): string[] =>
  [...new Lexer().lex(text)].filter((lexeme) => lexeme.startsWith('#'));

function replaceValue(text: string, pair: Parsed, put: Json | undefined): string {
  const { key, value } = pair;
  const colon = text.indexOf(':', key.range[1]) + 1;
  const [start = colon, end = colon] = value?.range ?? [];
  const last = start === end ? colon : start + text.slice(start, end).trimEnd().length;
  if (put === undefined) {
    const lines = text.slice(key.range[0], last).replace(/^( *)(?=[^\s#])/gm, '$1#');
    return splice(text, key.range[0], last, lines);
  }
  // A value that took several lines now takes one, and the comments among them move below it.
  const comments = isScalar(value) ? [] : commentsIn(text.slice(colon, last));
  const moved = comments.map((comment) => `\n${indentOf(text, pair)}${comment}`).join('');
  const anchor = value?.anchor ? ` &${value.anchor}` : '';
  return splice(text, colon, last, `${anchor} ${inline(put)}${moved}`);
}

/**
 * Inserts the lines below the comment that shows this key's default. If the range has no such
 * comment, they go at the start of the range.
 */
function insert(text: string, [from, to]: [number, number], lines: string): string {
  const [, indent, key] = /^( *)([^:]*:)/.exec(lines) ?? [];
  const shown = text.slice(0, to).indexOf(`\n${indent}#${key}`, from);
  const at = shown < 0 ? from : endOfLine(text, shown + 1);
  return splice(text, at, at, `\n${lines}`);
}

function setOne(text: string, { path, value }: ConfigChange, normalize: KeyNormalizer): string {
  const document = parseDocument(text, { merge: true, uniqueKeys: false });
  let node: ParsedNode | null = document.contents;
  let parent: Parsed | undefined;
  let end = text.length;
  for (const [depth, name] of path.entries()) {
    const rest = path.slice(depth);
    const pairs = pairsOf(node);
    if (node && pairs.length === 0 && node.range[0] < node.range[1]) {
      // The value is written in braces or is an alias, so the key has no line of its own.
      const changed = withValueAt(node.toJS(document), rest, value);
      if (parent) return replaceValue(text, parent, changed);
      return splice(text, node.range[0], node.range[1], inline(changed));
    }
    const pair = pairNamed(pairs, name, normalize);
    if (!pair) {
      if (value === undefined) return text;
      const outer = parent ? indentOf(text, parent) + STEP : '';
      const lines = block(rest, value, pairs[0] ? indentOf(text, pairs[0]) : outer);
      if (parent) return insert(text, [endOfLine(text, parent.key.range[1]), end], lines);
      const last = text.search(/^\.\.\.\s*$|(?![^])/m);
      if (text.includes(`\n#${name}:`)) return insert(text, [0, end], lines);
      return splice(
        text,
        last,
        last,
        `${/[^\n]$/.test(text.slice(0, last)) ? '\n' : ''}${lines}\n`,
      );
    }
    end = pairs[pairs.indexOf(pair) + 1]?.key.range[0] ?? end;
    parent = pair;
    node = pair.value;
  }
  return parent ? replaceValue(text, parent, value) : text;
}

/**
 * Changes one value in a valid YAML text, and keeps all other characters. An undefined value
 * comments the key out. A section is changed key by key, which keeps its comments.
 */
export function setInYaml(text: string, change: ConfigChange, normalize: KeyNormalizer): string {
  const { path, value } = change;
  const old = path.reduce(
    (pairs, name) => pairsOf(pairNamed(pairs, name, normalize)?.value),
    pairsOf(parseDocument(text, { uniqueKeys: false }).contents),
  );
  if (!isPlainObject(value) || old.length === 0) return setOne(text, change, normalize);
  const kept = Object.keys(value).map(normalize);
  const dropped = old.map(keyOf).filter((key) => !kept.includes(normalize(key)));
  return [...dropped, ...Object.keys(value)].reduce((edited, key) => {
    const inner = dropped.includes(key) ? undefined : (value[key] as Json);
    return setInYaml(edited, { path: [...path, key], value: inner }, normalize);
  }, text);
}

import { Pair, parseLines } from 'dot-properties';
import { isCollection, isScalar, parseDocument, visit, type Scalar } from 'yaml';
import { csvMessageRanges } from '../locales/csv.js';
import { STRING_OR_COMMENT } from '../yaml/tree.js';

/** Returns the new text for a value that begins on this line. */
export type Convert = (value: string, line: number) => string;

/** One value in the text of a file. */
interface WrittenValue {
  readonly start: number;
  readonly end: number;
  readonly value: string;
  /** Returns the value that a new text in this place would have. */
  read(written: string): unknown;
  /** Writes any value in a form that is valid in this place, if there is such a form. */
  quote?(value: string): string;
}

function readYaml(written: string): unknown {
  const document = parseDocument(`key: ${written}`, { schema: 'failsafe' });
  return document.errors.length === 0 && document.get('key');
}

function yamlValue(text: string, node: Scalar, inFlow: boolean): WrittenValue {
  const [start = 0, end = 0] = node.range ?? [];
  const value = String(node.value);
  if (node.type?.startsWith('BLOCK')) {
    // The first line is left out, because it has no text and may have a comment.
    const header = text.slice(start, text.indexOf('\n', start) + 1);
    return { start: start + header.length, end, value, read: (body) => readYaml(header + body) };
  }
  const needsQuotes = inFlow && node.type === 'PLAIN';
  const read = (written: string): unknown => !needsQuotes && readYaml(written);
  return { start, end, value, read, quote: JSON.stringify };
}

function yamlValues(text: string): WrittenValue[] {
  const document = parseDocument(text, { schema: 'failsafe', uniqueKeys: false });
  const aliases = new Set<string>();
  const values: WrittenValue[] = [];
  if (document.errors.length > 0) return [];
  visit(document, { Alias: (_, { source }) => void aliases.add(source) });
  visit(document, (role, node, parents) => {
    if (role === 'key' || !isScalar(node)) return;
    const inFlow = parents.some((parent) => isCollection(parent) && parent.flow);
    const found = yamlValue(text, node, inFlow);
    if (!node.anchor || aliases.has(node.anchor)) return void values.push(found);
    // YAML takes the start of `&cRed text` for an anchor, so the text begins at the `&`.
    const start = text.lastIndexOf(`&${node.anchor}`, found.start);
    const value = text.slice(start, found.end).trimEnd();
    if (node.type !== 'PLAIN' || value.includes('\n')) return;
    values.push({
      start,
      end: start + value.length,
      value,
      read: () => false,
      quote: JSON.stringify,
    });
  });
  return values;
}

function jsonValues(text: string): WrittenValue[] {
  const colon = /\s*:/y;
  return Array.from(text.matchAll(STRING_OR_COMMENT)).flatMap(({ 0: written, index: start }) => {
    const end = start + written.length;
    colon.lastIndex = end;
    const value = written.startsWith('"') && !colon.test(text) && readYaml(written);
    return typeof value === 'string'
      ? { start, end, value, read: readYaml, quote: JSON.stringify }
      : [];
  });
}

const quoteProperty = (value: string): string =>
  value.replace(/^ |[^ -~]|\\/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`);

function propertyValues(text: string): WrittenValue[] {
  const read = (written: string): unknown => parseLines(`key=${written}`)[0]?.[1];
  // A byte-order mark would hide a comment on the first line.
  return parseLines(text.replace(/^\ufeff/, ' '), true).flatMap((pair) => {
    if (!(pair instanceof Pair)) return [];
    const [, , start = 0, end = 0] = pair.range;
    return { start, end, value: pair.value, read, quote: quoteProperty };
  });
}

const csvValues = (text: string): WrittenValue[] =>
  csvMessageRanges(text).map(([start, end]) => ({
    start,
    end,
    value: text.slice(start, end),
    read: (written) => written,
  }));

const FINDERS: Readonly<Record<string, (text: string) => WrittenValue[]>> = {
  '.json': jsonValues,
  '.properties': propertyValues,
  '.csv': csvValues,
};

/**
 * Converts each value in the text of a file, and keeps all other characters. A value also keeps its
 * quotes, escapes and line breaks, unless it would then be read wrongly.
 */
export function editValues(text: string, extension: string, convert: Convert): string {
  let edited = '';
  let position = 0;
  let line = 1;
  for (const found of (FINDERS[extension] ?? yamlValues)(text)) {
    const between = text.slice(position, found.start);
    const written = text.slice(found.start, found.end);
    line += between.split('\n').length - 1;
    const wanted = convert(found.value, line);
    let replacement = written;
    if (wanted !== found.value) {
      const inPlace = convert(written.replace(/\\u00a7|\\xa7/gi, '§'), line);
      replacement = found.read(inPlace) === wanted ? inPlace : (found.quote?.(wanted) ?? written);
    }
    edited += between + replacement;
    line += written.split('\n').length - 1;
    position = found.end;
  }
  return edited + text.slice(position);
}

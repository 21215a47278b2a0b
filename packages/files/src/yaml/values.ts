import {
  matchName,
  prefixOf,
  readBoolean,
  readInteger,
  readNumber,
} from '@arenakit/actions/internal';
import { didYouMean, show } from '@arenakit/base';
import type { Json } from '@arenakit/core';
import type { FileReport } from '../reading/report.js';
import { describe, type Node } from './node.js';
import { bestForm, choicesOf, formsOf, inWords, type Shape } from './shape.js';

export type Path = readonly PropertyKey[];

export const pathId = (path: Path): string => JSON.stringify(path);

const shapeIn = (inner: Shape | boolean | undefined): Shape =>
  typeof inner === 'object' ? inner : {};

/** Guesses the type of a scalar from its text, for a place where no type is expected. */
function guess({ text, quoted }: Node & { kind: 'scalar' }): Json {
  if (quoted) return text;
  const number = readNumber(text);
  const exact = number !== undefined && (!/^\d+$/.test(text) || Number.isSafeInteger(number));
  return readBoolean(text) ?? (exact ? number : text);
}

function readScalar(node: Node & { kind: 'scalar' }, form: Shape): Json | undefined {
  const { text } = node;
  const choices = choicesOf(form);
  if (choices) {
    const words = choices.filter((choice) => typeof choice === 'string');
    const other = readNumber(text) ?? readBoolean(text);
    return matchName(text, words) ?? choices.find((choice) => choice === other);
  }
  if (form.type === 'string') return text;
  if (form.type === 'boolean') return readBoolean(text);
  if (form.type === 'integer') return readInteger(text);
  if (form.type === 'number') return readNumber(text);
  return form.type === undefined ? guess(node) : undefined;
}

/** Converts a tree to values of the types that a shape expects, and remembers each value's line. */
export class ValueReader {
  readonly lines = new Map<string, number>();
  /** The paths at which an error has already been reported. */
  readonly invalidPaths = new Set<string>();
  readonly #root: Shape;
  readonly #report: FileReport;

  constructor(root: Shape, report: FileReport) {
    this.#root = root;
    this.#report = report;
  }

  /** Returns undefined for an invalid value, and for an empty value, which counts as not set. */
  read(node: Node, shape: Shape, path: Path): Json | undefined {
    const forms = formsOf(shape, this.#root);
    const ofType = (type: string): Shape[] => forms.filter((form) => (form.type ?? type) === type);
    if (node.kind === 'empty') return forms.some(({ type }) => type === 'null') ? null : undefined;
    const section = node.kind === 'map' && bestForm(node, ofType('object'));
    if (section) return this.#section(node, section, path);
    const [list] = ofType('array');
    if (node.kind === 'list' && list) return this.#list(node.items, list, path);
    if (node.kind === 'scalar') {
      // If both text and a number are allowed, the quotes decide.
      const rank = (form: Shape): number =>
        choicesOf(form) ? 0 : (form.type === 'string') === node.quoted ? 1 : 2;
      for (const form of [...forms].sort((a, b) => rank(a) - rank(b))) {
        const value = readScalar(node, form);
        if (value !== undefined) return value;
      }
    }
    const found = `Expected ${inWords(forms)}, but found ${describe(node)}.`;
    return this.#reportError(node.line, path, found + hintFor(node, forms));
  }

  #list(items: readonly Node[], form: Shape, path: Path): Json[] {
    return items.map((item, index) => {
      const inner = [...path, index];
      this.lines.set(pathId(inner), item.line);
      return this.read(item, form.prefixItems?.[index] ?? shapeIn(form.items), inner) ?? null;
    });
  }

  #section({ entries }: Node & { kind: 'map' }, form: Shape, path: Path): Json {
    const { properties, additionalProperties = properties === undefined } = form;
    const names = Object.keys(properties ?? {});
    const values = new Map<string, Json>();
    for (const { key, line, value: node } of entries) {
      const name = matchName(key, names);
      const inner = [...path, name ?? key];
      const earlier = this.lines.get(pathId(inner));
      this.lines.set(pathId(inner), line);
      if (name === undefined && !additionalProperties) {
        const unknown = `There is no key ${show(key)}.${didYouMean(key, names)}`;
        this.#report.error(line, prefixOf(path) + unknown);
      } else if (earlier !== undefined) {
        this.#reportError(line, inner, `This is set on line ${earlier} too. Remove one of them.`);
      } else {
        const shape = name === undefined ? additionalProperties : properties?.[name];
        const value = this.read(node, shapeIn(shape), inner);
        if (value !== undefined) values.set(name ?? key, value);
      }
    }
    return Object.fromEntries(values);
  }

  #reportError(line: number, path: Path, message: string): undefined {
    this.invalidPaths.add(pathId(path));
    return this.#report.error(line, prefixOf(path) + message);
  }
}

function hintFor(node: Node, forms: readonly Shape[]): string {
  const expects = (...types: string[]): boolean =>
    forms.some(({ type }) => types.includes(String(type)));
  if (node.kind !== 'scalar')
    return expects('string') ? ' Text that begins with [ or { needs quotes.' : '';
  if (expects('array')) return ' Write a list as [one, two].';
  if (expects('object')) return ' A key needs a colon and a space after it.';
  if (expects('integer', 'number') && /\d[,. ']\d/.test(node.text)) {
    return ' Write decimals with a point, and thousands with no separator.';
  }
  const words = forms
    .flatMap((form) => choicesOf(form) ?? [])
    .filter((one) => typeof one === 'string');
  return didYouMean(node.text, words);
}

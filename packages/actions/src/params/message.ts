import { didYouMean, messageOf, show } from '@arenakit/base';
import type { Value } from '@arenakit/core';
import { parse, type Text } from '@arenakit/text';
import { shortNameOf } from '../offers/names.js';
import {
  referencesIn,
  selectorFor,
  subjectSelector,
  type SymbolTable,
} from '../offers/references.js';
import { normalizeName } from '../reading/scalars.js';
import type { Site } from '../reading/site.js';
import type { Situation } from '../running/situation.js';
import { foreignPlaceholdersIn, placeholderAdvice } from './foreign-placeholders.js';
import { Param } from './param.js';
import { text } from './scalars.js';

/** A function that returns a text in the language of its reader. */
export type Message = (locale?: string) => Text;

const PLACEHOLDER = /\{\{([^{},]*)(?:,[^{}]*)?\}\}/g;

/** Returns the names that are written between `{{` and `}}`. */
export const placeholdersIn = (markup: string): string[] =>
  Array.from(markup.matchAll(PLACEHOLDER), ([, name = '']) => name.trim());

type PlaceholderGetter = (situation: Situation) => Value | undefined;

/**
 * Returns a function that gets the value of a placeholder. The name can be a value of the trigger
 * (`message`), a reference (`killer`), a value of the subject (`score`), or a value of a reference
 * (`killer.score`).
 */
function getterFor(name: string, symbols: SymbolTable): PlaceholderGetter | undefined {
  const { offerIndex } = symbols;
  const detail = symbols.values.find((value) => normalizeName(value) === normalizeName(name));
  if (detail !== undefined) return ({ details }) => details[detail] as Value | undefined;
  const reference = selectorFor(name, symbols);
  if (reference) {
    const { definition } = offerIndex.find('entity', reference.type) ?? {};
    const labelOf = (one: unknown): string => definition?.label?.(one) ?? definition?.id(one) ?? '';
    return (situation) => reference.select(situation).map(labelOf).join(', ');
  }
  const [head = '', ...rest] = name.split('.');
  const owner = rest.length > 0 ? selectorFor(head, symbols) : undefined;
  const value = offerIndex.find('value', owner ? rest.join('.') : name);
  const selector =
    value && subjectSelector(value, symbols, owner ?? selectorFor('target', symbols));
  const chosen = selector ?? (value && !owner ? subjectSelector(value, symbols) : undefined);
  if (!value || !chosen || chosen.many) return undefined;
  return (situation) => {
    const [subject] = chosen.select(situation);
    return subject === undefined ? subject : value.definition.get(subject, situation);
  };
}

function checkPlaceholder(name: string, site: Site): void {
  const { symbols, readPass } = site;
  readPass.usedNames.add(shortNameOf(name));
  if (!symbols || getterFor(name, symbols)) return;
  const values = symbols.offerIndex.namesOf('value');
  const known = [...symbols.values, ...referencesIn(symbols), ...values];
  const foreign = name.includes(':') && !symbols.offerIndex.find('value', name);
  if (foreign) return site.absent(`No plugin that is loaded offers {{${name}}}.`);
  const hint = values.includes(name)
    ? ` Say whose it is, as in {{player.${name}}}.`
    : didYouMean(name, known) || ` There are: ${known.join(', ')}.`;
  site.error(`There is no {{${name.slice(0, 80)}}} here.${hint}`);
}

/** Another word in braces may be meant as text, as `{smile}` is. */
const USUAL_PLACEHOLDER = /name|player|user|prefix|arena|map|world|time|seconds|count|amount|max/;

/** Warns of `{player}` and `%player%`, which is how other plugins write placeholders. */
function warnOfForeignPlaceholders(markup: string, site: Site): void {
  const { symbols } = site;
  if (!symbols) return;
  for (const { written, name } of foreignPlaceholdersIn(markup)) {
    if (getterFor(name, symbols)) {
      site.warn(placeholderAdvice(written, `{{${name}}}`));
    } else if (!/^\{[a-z]+\}$/.test(written) || USUAL_PLACEHOLDER.test(name)) {
      const known = [...symbols.values, ...referencesIn(symbols)].map((one) => `{{${one}}}`);
      site.warn(`${written} is shown as it is. The placeholders here include ${known.join(', ')}.`);
    }
  }
}

/** Returns the placeholders that the file's message with this key has in any language. */
const placeholdersOfKey = (
  { names }: Pick<Situation, 'names'>,
  key: string,
): string[] | undefined => names.get('message')?.get(key.toLowerCase()) as string[] | undefined;

const withValues = (filled: Message, values: readonly Value[]): Message =>
  Object.assign(filled, { values });

/** Returns the values that were put into a message's placeholders. */
export const valuesOf = (filled: Message | undefined): unknown =>
  filled && 'values' in filled ? filled.values : undefined;

function fillPlaceholders(markup: string, situation: Situation): Message {
  const keyPlaceholders = placeholdersOfKey(situation, markup);
  const names = keyPlaceholders ?? placeholdersIn(markup);
  const values = names.map((name) => getterFor(name, situation.symbols)?.(situation) ?? '');
  if (keyPlaceholders) {
    const named = Object.fromEntries(names.map((name, index) => [name, values[index] ?? '']));
    return withValues((locale) => situation.mg.locale.format(markup, named, locale), values);
  }
  // Each value becomes a variable, which the parser never reads as markup.
  let next = 0;
  const tagged = markup.replace(PLACEHOLDER, () => `<value_${next++}>`);
  const variables = Object.fromEntries(values.map((value, index) => [`value_${index}`, value]));
  return withValues(() => parse(tagged, variables), values);
}

/** A parameter for markup with `{{placeholders}}`, or for the key of one of the file's messages. */
export function message(): Param<Message, string> {
  const { spec } = text().refine((markup, site) => {
    const keyPlaceholders = placeholdersOfKey(site.file, markup);
    for (const name of keyPlaceholders ?? placeholdersIn(markup)) checkPlaceholder(name, site);
    if (keyPlaceholders) return;
    const keys = site.file.names.get('message')?.keys() ?? [];
    const hint = /^[a-z][\w.-]*$/.test(markup) && didYouMean(markup, keys);
    if (hint) site.warn(`${show(markup)} is no message, and is shown as it is.${hint}`);
    warnOfForeignPlaceholders(markup, site);
    if (/\{\{[^{}]*,[^{}]*\}\}/.test(markup)) site.error('Formats work only under "messages".');
    if (/<\{\{[^{}]*\}\}>/.test(markup)) site.error('Write \\<{{name}}> for angle brackets.');
    try {
      parse(markup);
    } catch (error) {
      site.error(messageOf(error));
    }
  });
  return new Param({ ...spec, expects: 'a message', resolve: fillPlaceholders });
}

import { didYouMean, messageOf, show } from '@arenakit/base';
import type { Value } from '@arenakit/core';
import { parse, type Text } from '@arenakit/text';
import { folded } from '../reading/scalars.js';
import type { Site } from '../reading/site.js';
import type { Situation } from '../running/situation.js';
import { shortNameOf } from '../vocabulary/vocabulary.js';
import { referencesIn, routeTo, subjectFor, type Cast } from '../vocabulary/references.js';
import { Param } from './param.js';
import { text } from './scalars.js';

/** Gives the text in a reader's language. */
export type Message = (locale?: string) => Text;

const PLACEHOLDER = /\{\{([^{},]*)(?:,[^{}]*)?\}\}/g;

/** The names between `{{` and `}}`. */
export const placeholdersIn = (markup: string): string[] =>
  Array.from(markup.matchAll(PLACEHOLDER), ([, name = '']) => name.trim());

type Filler = (situation: Situation) => Value | undefined;

/** `message` from the trigger, `killer` by name, `score` of the subject, or `killer.score`. */
function fillerFor(name: string, cast: Cast): Filler | undefined {
  const { vocabulary } = cast;
  const detail = cast.values.find((value) => folded(value) === folded(name));
  if (detail !== undefined) return ({ details }) => details[detail] as Value | undefined;
  const whole = routeTo(name, cast);
  if (whole) {
    const { definition } = vocabulary.find('entity', whole.type) ?? {};
    const labelOf = (one: unknown): string => definition?.label?.(one) ?? definition?.id(one) ?? '';
    return (situation) => whole.follow(situation).map(labelOf).join(', ');
  }
  const [head = '', ...rest] = name.split('.');
  const owner = rest.length > 0 ? routeTo(head, cast) : undefined;
  const value = vocabulary.find('value', owner ? rest.join('.') : name);
  const route = value && subjectFor(value, cast, owner ?? routeTo('target', cast));
  const chosen = route ?? (value && !owner ? subjectFor(value, cast) : undefined);
  if (!value || !chosen || chosen.many) return undefined;
  return (situation) => {
    const [subject] = chosen.follow(situation);
    return subject === undefined ? subject : value.definition.get(subject, situation);
  };
}

function checkPlaceholder(name: string, site: Site): void {
  const { cast, pass } = site;
  pass.wanted.add(shortNameOf(name));
  if (!cast || fillerFor(name, cast)) return;
  const values = cast.vocabulary.namesOf('value');
  const known = [...cast.values, ...referencesIn(cast), ...values];
  const foreign = name.includes(':') && !cast.vocabulary.find('value', name);
  if (foreign) return site.absent(`No plugin that is loaded offers {{${name}}}.`);
  const hint = values.includes(name)
    ? ` Say whose it is, as in {{player.${name}}}.`
    : didYouMean(name, known) || ` There are: ${known.join(', ')}.`;
  site.error(`There is no {{${name.slice(0, 80)}}} here.${hint}`);
}

/** Other plugins write `{player}` or `%player%`. */
function warnOfForeignPlaceholders(markup: string, site: Site): void {
  const found = markup.replace(PLACEHOLDER, '').match(/\{[\w.-]+\}|%[\w.-]+%/g) ?? [];
  for (const written of new Set(found)) {
    const name = written.slice(1, -1);
    if (site.cast && fillerFor(name, site.cast))
      site.warn(`${written} is shown as it is. Did you mean {{${name}}}?`);
  }
}

/** The placeholders of the file's message with this key, in any language. */
const keyed = ({ names }: Pick<Situation, 'names'>, key: string): string[] | undefined =>
  names.get('message')?.get(key.toLowerCase()) as string[] | undefined;

function fill(markup: string, situation: Situation): Message {
  const ofKey = keyed(situation, markup);
  const names = ofKey ?? placeholdersIn(markup);
  const values = names.map((name) => fillerFor(name, situation.cast)?.(situation) ?? '');
  if (ofKey) {
    const named = Object.fromEntries(names.map((name, index) => [name, values[index] ?? '']));
    return (locale) => situation.mg.locale.format(markup, named, locale);
  }
  // Each value becomes a variable, which the parser never reads as markup.
  let next = 0;
  const tagged = markup.replace(PLACEHOLDER, () => `<value_${next++}>`);
  const variables = Object.fromEntries(values.map((value, index) => [`value_${index}`, value]));
  return () => parse(tagged, variables);
}

/** Markup with `{{placeholders}}`, or the key of one of the file's messages. */
export function message(): Param<Message, string> {
  const { form } = text().refine((markup, site) => {
    const ofKey = keyed(site.file, markup);
    for (const name of ofKey ?? placeholdersIn(markup)) checkPlaceholder(name, site);
    if (ofKey) return;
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
  return new Param({ ...form, expects: 'a message', resolve: fill });
}

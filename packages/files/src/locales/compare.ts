import { didYouMean, show } from '@arenakit/base';
import type { PluginOutline } from '@arenakit/core/internal';
import {
  flattenLocales,
  FORMAT_NAMES,
  isFormat,
  languageOf,
  pluralForm,
  relatedLocales,
  SDK_LOCALES,
  stemOf,
  type Catalogues,
} from '@arenakit/i18n/internal';
import type { ProblemReport } from '../reading/report.js';
import type { Messages } from './message-entry.js';

/** The placeholders in all plural forms of each message, by the message's key without a form. */
type Reference = ReadonlyMap<string, ReadonlySet<string>>;

const PLACEHOLDER = /\{\{-?\s*([^{},\s]+)\s*(?:,([^{}]*))?\}\}|%[1-9]\d*/g;
const MOST_SUGGESTIONS = 100;
/** These counts reach every form that a language has for the whole numbers in a game. */
const COUNTS = Array.from({ length: 120 }, (_, count) => count);

function referenceOf(messages: Iterable<readonly [string, string]>): Reference {
  const reference = new Map<string, Set<string>>();
  for (const [key, markup] of messages) {
    const names = reference.get(stemOf(key)) ?? new Set();
    if (stemOf(key) !== key) names.add('{{count}}');
    for (const [whole, name] of markup.matchAll(PLACEHOLDER))
      names.add(name ? `{{${name}}}` : whole);
    reference.set(stemOf(key), names);
  }
  return reference;
}

const markupsOf = (messages: Messages): [string, string][] =>
  Array.from(messages, ([key, { markup }]) => [key, markup]);

const everyMessage = (catalogues: Catalogues): [string, string][] =>
  [...catalogues.values()].flatMap((messages) => [...messages]);

const sdkMessages = (): [string, string][] => everyMessage(flattenLocales(SDK_LOCALES, 'arenakit'));

/** Returns `friend` for `friend_male`. A key with no context is returned as it is. */
const withoutContext = (stem: string): string => stem.replace(/_[^_.]+$/, '');

/**
 * Returns the placeholders that a key should have, or undefined if the key is unknown. A language
 * may add contexts to a key, or have one message where another language has several contexts.
 */
function expectedPlaceholders(stem: string, reference: Reference): ReadonlySet<string> | undefined {
  const known = reference.get(stem) ?? reference.get(withoutContext(stem));
  if (known) return known;
  const contexts = [...reference].filter(([other]) => withoutContext(other) === stem);
  return contexts.length > 0 ? new Set(contexts.flatMap(([, names]) => [...names])) : undefined;
}

/**
 * Warns about stray keys, and about placeholders that differ from the reference. An owner may leave
 * out a placeholder on purpose, so that is only reported with `reportAbsent`.
 */
function checkMessages(
  messages: Messages,
  reference: Reference,
  report: ProblemReport,
  { source, reportAbsent }: { readonly source: string; readonly reportAbsent: boolean },
): void {
  const own = referenceOf(markupsOf(messages));
  const included = new Set(
    [...messages.values()].flatMap(
      ({ markup }) => markup.toLowerCase().match(/(?<=\$t\()[^(),]*/g) ?? [],
    ),
  );
  let strays = 0;
  for (const [id, { key, markup, file, line }] of messages) {
    const warn = (text: string): void => report.on(file).warn(line, `${show(key)} ${text}`);
    const stem = stemOf(id);
    const wanted = expectedPlaceholders(stem, reference);
    for (const [whole, , format] of markup.matchAll(PLACEHOLDER)) {
      if (format !== undefined && !isFormat(format)) {
        warn(`has ${whole}, but the formats are ${FORMAT_NAMES.join(', ')}.`);
      }
    }
    if (!wanted) {
      const hint = ++strays > MOST_SUGGESTIONS ? '' : didYouMean(key, reference.keys());
      const isIncluded = [id, stem, withoutContext(stem)].some((one) => included.has(one));
      if (!isIncluded) warn(`is a stray key, which ${source} does not have.${hint}`);
      continue;
    }
    const used = [...(referenceOf([['', markup]]).get('') ?? [])];
    const extra = used.filter((name) => !wanted.has(name));
    const absent = [...wanted].filter((name) => name !== '{{count}}' && !own.get(stem)?.has(name));
    if (extra.length > 0) warn(`has the placeholder ${extra.join(' and ')}, unlike in ${source}.`);
    if (reportAbsent && absent.length > 0)
      warn(`lacks the placeholder ${absent.join(' and ')}, unlike in ${source}.`);
  }
}

function missingForms(locale: string, keys: ReadonlySet<string>): string[] {
  const formsOf = (ordinal: boolean): string[] => [
    ...new Set(COUNTS.map((count) => pluralForm(count, locale, { ordinal }))),
  ];
  const cardinalForms = formsOf(false);
  const ordinalForms = formsOf(true);
  // A prefix is a key up to its form, such as `lives_` or `place_ordinal_`.
  const withForms = [...keys].filter((key) => stemOf(key) !== key);
  const prefixes = new Set(withForms.map((key) => key.replace(/[a-z]+$/, '')));
  return [...prefixes].flatMap((prefix) => {
    const forms = prefix.endsWith('_ordinal_') ? ordinalForms : cardinalForms;
    // If the language has only one or two forms, `_other` is good enough for a missing form.
    if (forms.length <= 2 && keys.has(`${prefix}other`)) return [];
    return forms.map((form) => prefix + form).filter((key) => !keys.has(key));
  });
}

/** Returns a function that lists the placeholders which the SDK or the plugin fills in a message. */
export function filledPlaceholders(plugin?: PluginOutline): (key: string) => string[] {
  let reference: Reference | undefined;
  return (key) => {
    reference ??= referenceOf([
      ...sdkMessages(),
      ...(plugin ? everyMessage(flattenLocales(plugin.locales, plugin.name)) : []),
    ]);
    const stem = stemOf(key.toLowerCase());
    return [...(reference.get(stem) ?? reference.get(withoutContext(stem)) ?? [])];
  };
}

/** Warns about an owner's messages that would have no effect, or would show an unfilled placeholder. */
export function compareWithPlugin(
  locales: ReadonlyMap<string, Messages>,
  plugin: PluginOutline,
  report: ProblemReport,
): void {
  if (locales.size === 0) return;
  const own = everyMessage(flattenLocales(plugin.locales, plugin.name));
  // A plugin without messages of its own gets them all from these files.
  const given =
    own.length > 0
      ? own
      : [...locales.values()].flatMap(markupsOf).filter(([key]) => !key.startsWith('arenakit.'));
  const reference = referenceOf([...sdkMessages(), ...given]);
  for (const messages of locales.values()) {
    checkMessages(messages, reference, report, { source: plugin.name, reportAbsent: false });
  }
}

/** Compares each locale with English, or else with the locale that has the most messages. */
export function compareLocales(
  locales: ReadonlyMap<string, Messages>,
  report: ProblemReport,
): void {
  const [fullest] = [...locales].sort(([, a], [, b]) => b.size - a.size).map(([code]) => code);
  const source = relatedLocales('en', [...locales.keys()])[0] ?? fullest ?? '';
  const original = markupsOf(locales.get(source) ?? new Map<string, never>());
  const reference = referenceOf([...sdkMessages(), ...original]);
  const wanted = new Map(
    Array.from(locales.get(source) ?? [], ([id, { key }]) => [stemOf(id), stemOf(key)]),
  );
  for (const [locale, messages] of locales) {
    checkMessages(messages, reference, report, { source, reportAbsent: true });
    // A region needs only the messages that differ from those of its language.
    const base = languageOf(locale) === languageOf(source) ? source : languageOf(locale);
    const keys = new Set([...messages.keys(), ...(locales.get(base)?.keys() ?? [])]);
    const stems = new Set([...keys].map(stemOf));
    const [first] = messages.values();
    const file = report.on(first?.file ?? locale);
    // A missing context is fine if both locales have the key without a context, to fall back on.
    const hasFallback = (id: string): boolean =>
      wanted.has(withoutContext(id)) && stems.has(withoutContext(id));
    const missing = [...wanted]
      .filter(([id]) => !stems.has(id) && !hasFallback(id))
      .map(([, key]) => key);
    if (missing.length > 0) {
      file.warn(
        undefined,
        `Keys of ${source} that are missing (${missing.length}): ${missing.join(', ')}.`,
      );
    }
    const forms = missingForms(locale, keys);
    if (forms.length > 0)
      file.warn(undefined, `Plural forms that are missing: ${forms.join(', ')}.`);
  }
}

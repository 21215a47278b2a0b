import { didYouMean, show } from '@arenakit/base';
import type { PluginOutline } from '@arenakit/core/internal';
import {
  flattenLocales,
  isFormat,
  languageOf,
  pluralKeys,
  relatedLocales,
  SDK_LOCALES,
  stemOf,
  type Catalogues,
} from '@arenakit/i18n/internal';
import type { ProblemReport } from '../reading/report.js';
import type { Messages } from './load.js';

/** The placeholders of each message, in all of its plural forms, by its key without a form. */
type Reference = ReadonlyMap<string, ReadonlySet<string>>;

const PLACEHOLDER = /\{\{\s*([^{},\s]+)\s*(?:,([^{}]*))?\}\}|%[1-9]\d*/g;
const MOST_SUGGESTIONS = 100;
/** Enough to meet each form that a language has for the whole numbers of a game. */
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

/** Stray keys, and placeholders that differ. An owner may leave one out on purpose. */
function checkMessages(
  messages: Messages,
  reference: Reference,
  report: ProblemReport,
  { source, lacking }: { readonly source: string; readonly lacking: boolean },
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
    const wanted = reference.get(stemOf(id));
    for (const [whole, , format] of markup.matchAll(PLACEHOLDER)) {
      if (format !== undefined && !isFormat(format.trim().toLowerCase())) {
        warn(`has ${whole}, but the formats are number, number(2) and duration.`);
      }
    }
    if (!wanted) {
      const hint = ++strays > MOST_SUGGESTIONS ? '' : didYouMean(key, reference.keys());
      if (!included.has(id)) warn(`is a stray key, which ${source} does not have.${hint}`);
      continue;
    }
    const used = [...(referenceOf([['', markup]]).get('') ?? [])];
    const extra = used.filter((name) => !wanted.has(name));
    const absent = [...wanted].filter(
      (name) => name !== '{{count}}' && !own.get(stemOf(id))?.has(name),
    );
    if (extra.length > 0) warn(`has the placeholder ${extra.join(' and ')}, unlike in ${source}.`);
    if (lacking && absent.length > 0)
      warn(`lacks the placeholder ${absent.join(' and ')}, unlike in ${source}.`);
  }
}

function missingForms(locale: string, keys: ReadonlySet<string>): string[] {
  const forms = new Set(COUNTS.map((count) => pluralKeys('', count, locale).at(-3) ?? ''));
  const stems = new Set([...keys].filter((key) => stemOf(key) !== key).map(stemOf));
  // Where the language has only two forms, or one, `_other` stands in well enough.
  return [...stems].flatMap((stem) =>
    forms.size <= 2 && keys.has(`${stem}_other`)
      ? []
      : [...forms].map((form) => stem + form).filter((key) => !keys.has(key)),
  );
}

/** Warns of an owner's messages that would have no effect, or show a placeholder unfilled. */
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
    checkMessages(messages, reference, report, { source: plugin.name, lacking: false });
  }
}

/** Compares each locale with English, or else with the fullest. */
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
    checkMessages(messages, reference, report, { source, lacking: true });
    // A region needs only what differs from its language.
    const base = languageOf(locale) === languageOf(source) ? source : languageOf(locale);
    const keys = new Set([...messages.keys(), ...(locales.get(base)?.keys() ?? [])]);
    const stems = new Set([...keys].map(stemOf));
    const [first] = messages.values();
    const file = report.on(first?.file ?? locale);
    const missing = [...wanted].filter(([id]) => !stems.has(id)).map(([, key]) => key);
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

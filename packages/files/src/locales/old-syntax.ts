import {
  foreignPlaceholdersIn,
  normalizeName,
  placeholderAdvice,
  replaceForeignPlaceholders,
  type ForeignPlaceholder,
} from '@arenakit/actions/internal';
import type { PluginOutline } from '@arenakit/core/internal';
import type { ProblemReport } from '../reading/report.js';
import { colorCodeAdvice, convertColorCodes } from './color-codes.js';
import { filledPlaceholders } from './compare.js';
import type { Message, MessageEntry } from './message-entry.js';

const MOST_PLACEHOLDERS = 20;
const PLAYER_NAMES = ['player', 'playername', 'name', 'username', 'displayname', 'p'];

const plainName = (placeholder: string): string => normalizeName(placeholder.replace(/[{}]/g, ''));
const isPlayerName = (name: string): boolean => PLAYER_NAMES.includes(plainName(name));

interface MessageFacts {
  readonly markup: string;
  /** The placeholders that the plugin fills in this message. */
  readonly filled: readonly string[];
  /** The number of foreign placeholders that may stand for a player's name. */
  readonly playerNames: number;
}

const factsOf = (markup: string, filled: readonly string[]): MessageFacts => ({
  markup,
  filled,
  playerNames: foreignPlaceholdersIn(markup).filter(({ name }) => isPlayerName(name)).length,
});

/** Returns the placeholder to write. It gets another name only if no other can be meant. */
function replacementOf(
  { name }: ForeignPlaceholder,
  { markup, filled, playerNames }: MessageFacts,
): string {
  const isNumber = /^\d+$/.test(name);
  const direct = isNumber ? `%${Number(name) + 1}` : `{{${name}}}`;
  const same = filled.find((other) => plainName(other) === plainName(direct));
  if (same) return same;
  const candidates = filled.filter((other) =>
    isNumber ? name === '0' : playerNames === 1 && isPlayerName(name) && isPlayerName(other),
  );
  const [only = direct] = candidates;
  return candidates.length === 1 && !markup.includes(only) ? only : direct;
}

/** Finds and converts the colour codes and the placeholders that Bukkit plugins use. */
export class OldSyntax {
  readonly #filledIn: (key: string) => readonly string[];

  /** With a plugin, the advice names the placeholders that this plugin fills. */
  constructor(plugin?: PluginOutline) {
    this.#filledIn = filledPlaceholders(plugin);
  }

  /** Warns about each message in which players would see a code or an unfilled placeholder. */
  warn(locales: Iterable<ReadonlyMap<string, Message>>, report: ProblemReport): void {
    for (const { key, markup, file, line } of [...locales].flatMap((all) => [...all.values()])) {
      const colors = colorCodeAdvice(markup);
      if (colors) report.on(file).warn(line, colors);
      for (const placeholder of foreignPlaceholdersIn(markup).slice(0, MOST_PLACEHOLDERS)) {
        const filled = this.#filledIn(key);
        const replacement = replacementOf(placeholder, factsOf(markup, filled));
        const advice =
          filled.length === 0 || filled.includes(replacement)
            ? placeholderAdvice(placeholder.written, replacement)
            : `${placeholder.written} is shown as it is. This message can have ${filled.join(', ')}.`;
        report.on(file).warn(line, advice);
      }
    }
  }

  /** Converts a text, which is the whole of a message or one of its lines. */
  convert(text: string, message: MessageEntry | undefined): string {
    if (foreignPlaceholdersIn(text).length === 0) return convertColorCodes(text);
    const facts = factsOf(message?.markup ?? text, message ? this.#filledIn(message.key) : []);
    return replaceForeignPlaceholders(convertColorCodes(text), (placeholder) =>
      replacementOf(placeholder, facts),
    );
  }
}

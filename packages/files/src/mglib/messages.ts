import { fromLegacy, literal, toMarkup } from '@arenakit/text';
import { hasColorCodes } from '../locales/color-codes.js';
import { catalogueOf } from '../locales/load.js';
import type { Messages } from '../locales/message-entry.js';

/** The keys of MGLib's own messages that the SDK also has. MGLib shows its refusals in red. */
const EQUIVALENT_KEYS: readonly (readonly [mglib: string, ours: string, style?: string])[] = [
  ['lobby.waiting', 'arenakit.stage.waiting'],
  ['lobby.preparing', 'arenakit.stage.preparing'],
  ['lobby.playing', 'arenakit.stage.playing'],
  ['lobby.resetting', 'arenakit.stage.resetting'],
  ['alert.personal.in-round', 'arenakit.join.present', '<red>'],
  ['alert.personal.round-full', 'arenakit.join.full', '<red>'],
  ['alert.personal.already-preparing', 'arenakit.join.preparing', '<red>'],
  ['alert.personal.already-playing', 'arenakit.join.playing', '<red>'],
];

/** MGLib had no markup, so `<arena>` stays text, and colour codes become tags. */
const markupOf = (message: string): string =>
  toMarkup(hasColorCodes(message) ? fromLegacy(message) : literal(message));

export function convertMessages(messages: Messages): Record<string, string> {
  const own = Object.entries(catalogueOf(messages)).map(
    ([key, text]) => [key, markupOf(text)] as const,
  );
  const shared = EQUIVALENT_KEYS.flatMap(([mglib, ours, style = '']) => {
    const message = messages.get(mglib);
    return message && !messages.has(ours)
      ? [[ours, style + markupOf(message.markup)] as const]
      : [];
  });
  return Object.fromEntries([...own, ...shared]);
}

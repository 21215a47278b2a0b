import type {
  CommandHandler,
  CommandSender,
  FeatureContext,
  Player,
  Translator,
  Values,
} from '@arenakit/core';
import type { LanguageChoices } from './language-choices.js';
import { normalizeLocale } from './locale-code.js';

const AUTOMATIC = 'auto';

/** Returns the command `/language [code|auto]`, which the whole server shares. */
export function languageCommand(
  { host, log }: FeatureContext,
  choices: LanguageChoices,
  translator: Translator,
): CommandHandler {
  // This looks for the id, because a player may have the same name as the console.
  const playerOf = (sender: CommandSender): Player | undefined =>
    'id' in sender ? host.getPlayer(String(sender.id)) : undefined;

  return {
    name: 'language',
    log,
    isVisibleTo: (sender) => playerOf(sender) !== undefined,
    complete: (_, rest) =>
      [AUTOMATIC, ...choices.available].filter((code) =>
        code.toLowerCase().startsWith(rest.toLowerCase()),
      ),
    run(sender, rest) {
      const text = rest.trim();
      const reply = (key: string): void => {
        const locale = normalizeLocale(sender.locale) ?? sender.locale;
        const values: Values = { text, locale, choices: choices.available.join(', ') };
        sender.sendMessage(translator.translate(key, values, sender.locale));
      };
      const player = playerOf(sender);
      if (!player) return reply('arenakit.command.player-only');
      if (text === '') return reply('arenakit.language.current');
      const automatic = text.toLowerCase() === AUTOMATIC;
      if (!choices.choose(player, automatic ? undefined : text))
        return reply('arenakit.language.unknown');
      reply(automatic ? 'arenakit.language.automatic' : 'arenakit.language.chosen');
    },
  };
}

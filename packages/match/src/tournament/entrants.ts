import type { CommandSender, FeatureContext, Minigame, Player } from '@arenakit/core';
import type { Entrant } from './bracket.js';

/** The values of a message. Each reader sees an entrant under the name that they may know. */
export type EntrantValues = Readonly<Record<string, Entrant | string | number>>;

export const onlinePlayersOf = (mg: Minigame, { ids }: Entrant): Player[] =>
  ids.flatMap((id) => mg.getPlayer(id) ?? []);

/** Sends one of the tournament's messages. It names no vanished player to those who may not know. */
export function tell(
  { engine, mg }: { readonly engine: FeatureContext; readonly mg: Minigame },
  readers: readonly CommandSender[],
  key: string,
  values: EntrantValues = {},
): void {
  for (const reader of readers) {
    const shown = Object.entries(values).map(([name, value]): [string, string | number] => [
      name,
      typeof value === 'object' ? engine.visibility.namesFor(reader, value.players, ' & ') : value,
    ]);
    const message = `arenakit.tournament.${key}`;
    reader.sendMessage(mg.locale.format(message, Object.fromEntries(shown), reader.locale));
  }
}

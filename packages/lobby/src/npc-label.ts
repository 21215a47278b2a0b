import { directory, type Minigame } from '@arenakit/core';
import type { Text } from '@arenakit/text';
import type { LobbyNpc } from './npc.js';

/** Returns the text that an NPC should show now, or undefined if its arena does not exist. */
export function npcLabel(
  mg: Minigame,
  { arena }: LobbyNpc,
): ((locale: string) => Text) | undefined {
  const rounds = mg.use(directory);
  if (arena === undefined) {
    const players = rounds.list().reduce((sum, { listed }) => sum + listed.length, 0);
    return (locale) => mg.locale.format('arenakit.npc.game', { game: mg.name, players }, locale);
  }
  const entry = rounds.find(arena);
  if (!entry) return undefined;
  const { name, phase, listed, limit } = entry;
  const players = `${listed.length}/${limit > 0 ? limit : '∞'}`;
  return (locale) => {
    const stage = mg.locale.format(`arenakit.stage.${phase}`, undefined, locale);
    return mg.locale.format('arenakit.npc.arena', { arena: name, stage, players }, locale);
  };
}

import type { Engine, MGPlayer, Player } from '@arenakit/core';
import { parse } from '@arenakit/text';
import type { Figure, Member, PlayerKind } from './state.js';

export const BROWSER_ID = 'browser:';

export function kindOf({ id }: Pick<Player, 'id'>): PlayerKind {
  if (id.startsWith('bot:')) return 'bot';
  return id.startsWith(BROWSER_ID) ? 'browser' : 'person';
}

/** In any plugin's round. */
export function membershipOf(engine: Engine, player: Player): MGPlayer | undefined {
  return engine.minigames.map((mg) => mg.getMGPlayer(player)).find(Boolean);
}

export function memberOf(player: Player, member: MGPlayer | undefined): Member {
  return {
    id: player.id,
    name: player.name,
    kind: kindOf(player),
    team: member?.team,
    color: member?.team && parse(member.prefix).runs[0]?.style.color,
    away: member?.away ?? false,
    spectating: member?.spectating ?? false,
    health: Math.ceil(player.health),
  };
}

const rounded = (value: number): number => Math.round(value * 100) / 100;

export function figureOf(player: Player, member?: MGPlayer): Figure {
  const { x, y, z, yaw = 0 } = player.location;
  const place = { x: rounded(x), y: rounded(y), z: rounded(z), yaw: Math.round(yaw) };
  return { ...memberOf(player, member), ...place };
}

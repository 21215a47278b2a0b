import type { Engine, MGPlayer, Player } from '@arenakit/core';
import { maxHealthOf } from '@arenakit/core/internal';
import { parse } from '@arenakit/text';
import type { PlayerMarker, Member, PlayerKind } from './state.js';

export const BROWSER_ID = 'browser:';

export function kindOf({ id }: Pick<Player, 'id'>): PlayerKind {
  if (id.startsWith('bot:')) return 'bot';
  return id.startsWith(BROWSER_ID) ? 'browser' : 'person';
}

/** Returns the player's membership of a round, in any plugin. */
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
    maxHealth: maxHealthOf(player),
  };
}

const rounded = (value: number): number => Math.round(value * 100) / 100;

export function markerOf(player: Player, member?: MGPlayer): PlayerMarker {
  const { x, y, z, yaw = 0 } = player.location;
  return {
    ...memberOf(player, member),
    x: rounded(x),
    y: rounded(y),
    z: rounded(z),
    yaw: Math.round(yaw),
  };
}

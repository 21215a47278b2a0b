import type { Host } from '../contracts/host/host.js';
import type { HostListener } from '../contracts/host/listener.js';
import { Stage } from '../contracts/stage.js';
import { contains, sideBeyond } from '../contracts/world/bounds.js';
import type { Location } from '../contracts/world/position.js';
import type { PlayerInterceptors } from '../extensions/player-interceptors.js';
import type { Membership } from '../round/members/membership.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';

interface MovementRulesDependencies {
  readonly host: Host;
  readonly players: PlayerRegistry;
  readonly interceptors: PlayerInterceptors;
}

/**
 * Ends a fall through the bottom of the bounds that no listener handles. Otherwise the player would
 * hover there. In play, the fall is a death. A player who cannot die returns to a spawn.
 */
function endFall(member: Membership): void {
  const { round, body } = member;
  const { config } = round;
  const flies = body.gameMode === 'creative' || body.gameMode === 'spectator';
  if (flies || (member.spectating && config.get('spectatorFlight'))) return;
  if (!member.inPlay || round.api.phase !== Stage.PLAYING || !config.get('damage')) {
    return member.spawn('void');
  }
  const before = body.location;
  member.deaths.fellOut = true;
  body.setHealth(0);
  // With `overrideDeath`, the player is alive and may still be at the bottom.
  if (member.active && body.health > 0 && body.location === before) member.spawn('void');
}

/**
 * Lets the listeners handle a fall through the bottom of the bounds. A death that they cause has the
 * cause `void`. If they only put the player out of play, that counts as the death.
 */
function announceFall(member: Membership, to: Location): void {
  const { round, deaths, body } = member;
  const { count } = deaths;
  const isPlaying = (): boolean => member.active && round.api.phase === Stage.PLAYING;
  const wasPlaying = isPlaying();
  deaths.fellOut = true;
  round.emit('player:border', { player: member.api, side: 'bottom', to });
  // With a health of 0, the death is on its way. Some hosts report it a tick later.
  if (deaths.count !== count || body.health === 0) return;
  deaths.fellOut = false;
  if (wasPlaying && isPlaying() && member.spectating) deaths.announce('void');
}

function warnIfStepsAreAwaited({ round: { channel, server, plugin } }: Membership): void {
  if (!channel.hasListeners('player:stepped')) return;
  server.capabilities.supports('step', 'A listener of player:stepped', plugin.log);
}

/**
 * Enforces an arena's border, also for teleports. A player whom the plugin has put outside the
 * border may move freely.
 */
export function movementRules(
  deps: MovementRulesDependencies,
): Pick<HostListener, 'mayMove' | 'mayTeleport'> {
  const { host, players, interceptors } = deps;
  const { members } = players;
  return {
    mayMove(player, to) {
      interceptors.moving(player);
      const member = members.get(player.id);
      if (member && !host.capabilities.has('step')) warnIfStepsAreAwaited(member);
      const bounds = member?.round.arena.bounds;
      const side = bounds && sideBeyond(bounds, to);
      if (!side || !contains(bounds, player.location)) return true;
      const falls = side === 'bottom' && !host.legacyRules;
      const handled = !member.spectating && member.round.channel.hasListeners('player:border');
      if (falls && handled) announceFall(member, to);
      else if (!member.spectating) {
        member.round.emit('player:border', { player: member.api, side, to });
      }
      if (falls && !handled) endFall(member);
      return false;
    },

    mayTeleport(player, to) {
      interceptors.moving(player);
      const member = members.get(player.id);
      if (!member) return true;
      const { arena, config } = member.round;
      if (to.world === arena.world && (!arena.bounds || contains(arena.bounds, to))) return true;
      return config.get('allowTeleport') && member.leave('teleport');
    },
  };
}

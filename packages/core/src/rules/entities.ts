import type { EntityListener, ProjectileListener } from '../contracts/host/entity-port.js';
import { MOST_ENTITIES, type Entity } from '../contracts/host/entity.js';
import type { Host } from '../contracts/host/host.js';
import type { HostPlayer } from '../contracts/host/player.js';
import type { Rollbacks } from '../recovery/rollback/rollbacks.js';
import type { Membership } from '../round/members/membership.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';

interface EntityRulesDependencies {
  readonly host: Pick<Host, 'entities'>;
  readonly players: PlayerRegistry;
  readonly rollbacks: Rollbacks;
}

/** Keeps each projectile and item with its own round, and emits the events about them. */
export function entityRules({ host, players, rollbacks }: EntityRulesDependencies): EntityListener {
  const { members } = players;
  const isOutsider = (player: HostPlayer): boolean =>
    !members.has(player.id) && players.mayAct(player);

  /** In a round that has too many entities, a player cannot shoot or drop, and keeps the item. */
  function hasRoom({ round }: Membership): boolean {
    const { rollback } = round.arenaUse;
    const count = rollback && host.entities?.count(rollback.place.world, rollback.arenaKey);
    return (count ?? 0) < MOST_ENTITIES;
  }

  /** A projectile from outside the rounds touches only players who are outside them too. */
  const listenOutside = (shooter: HostPlayer): ProjectileListener => ({
    tag: undefined,
    candidates: () => undefined,
    mayTouch: (player) => isOutsider(shooter) && isOutsider(player),
    mayTouchMobs: () => false,
    hit: () => undefined,
  });

  /**
   * A projectile stops having any effect when its shooter leaves or becomes a spectator. It does not
   * touch its shooter in their next life, so a pearl cannot take them away from their spawn.
   */
  function listenInRound(shooter: Membership, projectile: Entity, tag: string): ProjectileListener {
    const { round, deaths } = shooter;
    const deathsAtLaunch = deaths.count;
    let killedByListener: Membership | undefined;
    return {
      tag,
      candidates: () => round.roster.members,
      mayTouch(player) {
        const member = members.get(player.id);
        if (member === killedByListener) return false;
        if (member === shooter && deaths.count !== deathsAtLaunch) return false;
        return shooter.inPlay && member?.round === round && member.inPlay && !member.away;
      },
      mayTouchMobs: () => shooter.inPlay,
      hit({ position, victim, entity, blockPosition }) {
        if (!shooter.inPlay) return;
        const target = victim && members.get(victim.id);
        const announce = (): void =>
          round.emit('projectile:hit', {
            projectile,
            shooter: shooter.api,
            victim: target?.api,
            entity,
            position,
            blockPosition,
          });
        if (!target) announce();
        else if (!target.deaths.survives(shooter.api, announce)) killedByListener = target;
      },
    };
  }

  return {
    mayLaunch(player, projectile) {
      if (!players.mayAct(player)) return undefined;
      const member = members.get(player.id);
      if (!member) return listenOutside(player);
      if (!hasRoom(member)) return undefined;
      const allowed = member.round.ask('projectile:launch', { projectile, shooter: member.api });
      const { rollback } = member.round.arenaUse;
      if (!allowed || !member.inPlay || !rollback) return undefined;
      // The record must be stored before the projectile is, or a crash would leave it lying.
      rollback.commit();
      return listenInRound(member, projectile, rollback.arenaKey);
    },

    // An entity may always enter its own arena, because a plugin can put a player outside it.
    mayCross(tag, from, to) {
      const entered = rollbacks.at(from.world, to);
      if (entered !== undefined && entered.arenaKey === tag) return true;
      return entered === rollbacks.at(from.world, from);
    },

    mayCollect(player, entity, item) {
      const member = members.get(player.id);
      if (!member) return true;
      return member.round.ask('item:pickup', { player: member.api, entity, item }) && member.inPlay;
    },

    collected(player, entity, item) {
      const member = members.get(player.id);
      member?.round.emit('item:picked-up', { player: member.api, entity, item });
    },

    mayDiscard(player, item) {
      const member = members.get(player.id);
      if (!member) return true;
      const { round } = member;
      return (
        round.config.get('itemDrops') &&
        hasRoom(member) &&
        round.ask('item:drop', { player: member.api, item }) &&
        member.inPlay
      );
    },

    discarded(player, entity, item) {
      const member = members.get(player.id);
      member?.round.emit('item:dropped', { player: member.api, entity, item });
    },

    blockDrops: (player) => members.get(player.id)?.round.config.get('blockDrops'),
  };
}

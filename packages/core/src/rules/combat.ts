import type { Host } from '../contracts/host/host.js';
import type { Damage, HostListener } from '../contracts/host/listener.js';
import type { HostPlayer } from '../contracts/host/player.js';
import { FULL } from '../contracts/host/vitals.js';
import type { PlayerInterceptors } from '../extensions/player-interceptors.js';
import type { Details } from '../plugin-api/events.js';
import type { Belongings } from '../recovery/belongings/belongings.js';
import type { Membership } from '../round/members/membership.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';

type CombatRules = Pick<
  HostListener,
  'mayStarve' | 'mayDamage' | 'damaged' | 'mayDie' | 'died' | 'respawned'
>;

function configAllows(victim: Membership, attacker: Membership | undefined): boolean {
  const { config } = victim.round;
  if (!config.get('damage')) return false;
  if (!attacker) return true;
  const teammates = victim.team !== undefined && victim.team === attacker.team;
  return config.get('pvp') && (!teammates || config.get('teamDamage'));
}

interface CombatRulesDependencies {
  readonly host: Host;
  readonly players: PlayerRegistry;
  readonly belongings: Belongings;
  readonly interceptors: PlayerInterceptors;
}

/** Decides who may be hurt, and what happens at a death. */
export function combatRules(deps: CombatRulesDependencies): CombatRules {
  const { host, players, belongings, interceptors } = deps;
  const { members, seats } = players;

  function describe(victim: Membership, damage: Damage): Details<'player:damaged'> {
    const attacker = damage.attacker && members.get(damage.attacker.id)?.api;
    return { player: victim.api, cause: damage.cause, amount: damage.amount, attacker };
  }

  function announceDeath(victim: Membership, damage: Damage): void {
    const details = describe(victim, damage);
    victim.round.emit('player:damaged', details);
    if (!victim.active) return;
    const { player, cause, attacker: killer } = details;
    victim.round.emit('player:died', { player, cause, killer });
  }

  function mayHurt(victim: Membership, attacker: Membership | undefined, damage: Damage): boolean {
    return (
      victim.inPlay &&
      configAllows(victim, attacker) &&
      interceptors.mayDamage(victim.body, damage) &&
      victim.round.ask('player:damage', describe(victim, damage)) &&
      victim.inPlay &&
      weaponAllows(victim.body, damage) &&
      victim.inPlay
    );
  }

  function weaponAllows(victim: HostPlayer, { cause, amount, attacker }: Damage): boolean {
    if (cause !== 'attack' || !attacker) return true;
    return interceptors.mayUseSlot(attacker, { kind: 'hurt', victim, amount });
  }

  /** Call this before the events of the death, which may end the round and take the weapon away. */
  function reportKillWithWeapon(victim: HostPlayer, { cause, attacker }: Damage): void {
    if (cause === 'attack' && attacker) interceptors.mayUseSlot(attacker, { kind: 'kill', victim });
  }

  /**
   * Returns the result of `decide`. If damage from the void is refused, it also moves the player to
   * a spawn. Otherwise they would fall for ever.
   */
  function withVoidRescue(victim: Membership, { cause }: Damage, decide: () => boolean): boolean {
    const before = victim.body.location;
    const allowed = decide();
    const falling = cause === 'void' && victim.active && victim.body.location.y === before.y;
    if (!allowed && falling) victim.spawn('void');
    return allowed;
  }

  return {
    mayStarve(player) {
      const member = members.get(player.id);
      return players.mayAct(player) && (!member || member.round.config.get('hunger'));
    },

    mayDamage(player, damage) {
      const victim = members.get(player.id);
      const attacker = damage.attacker && members.get(damage.attacker.id);
      if (damage.attacker) {
        if (!players.mayAct(damage.attacker) || attacker?.round !== victim?.round) return false;
      }
      if (victim) return withVoidRescue(victim, damage, () => mayHurt(victim, attacker, damage));
      if (seats.has(player.id)) return false;
      if (interceptors.mayDamage(player, damage)) return weaponAllows(player, damage);
      if (damage.cause === 'void') player.relocate(host.spawn);
      interceptors.moving(player);
      return false;
    },

    damaged(player, damage) {
      const victim = members.get(player.id);
      victim?.round.emit('player:damaged', describe(victim, damage));
    },

    mayDie(player, damage) {
      const victim = members.get(player.id);
      if (!victim) return !seats.has(player.id);
      if (victim.spectating) return false;
      if (!victim.round.config.get('overrideDeath')) return true;
      return withVoidRescue(victim, damage, () => {
        player.setHealth(FULL);
        reportKillWithWeapon(player, damage);
        if (victim.active) announceDeath(victim, damage);
        return false;
      });
    },

    died(player, damage) {
      interceptors.moving(player);
      seats.get(player.id)?.cancel('dead');
      interceptors.reportHeldItemSoon(player);
      const victim = members.get(player.id);
      if (victim) victim.respawnAt = undefined;
      reportKillWithWeapon(player, damage);
      if (!victim?.active) return;
      announceDeath(victim, damage);
      const staysInRound = victim.spectating || victim.respawnAt !== undefined;
      if (!staysInRound) victim.leave('death');
    },

    respawned(player) {
      interceptors.moving(player);
      interceptors.reportHeldItemSoon(player);
      const member = members.get(player.id);
      if (member) member.respawn();
      else belongings.giveBack(player);
    },
  };
}

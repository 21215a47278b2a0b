import type { Logger } from '@arenakit/base';
import type { Capability, Host } from '../contracts/host/host.js';
import type { Damage } from '../contracts/host/damage.js';
import type { HostListener } from '../contracts/host/listener.js';
import { isMob } from '../contracts/host/mob.js';
import type { HostPlayer } from '../contracts/host/player.js';
import { maxHealthOf } from '../contracts/host/vitals.js';
import { Stage } from '../contracts/stage.js';
import type { PlayerInterceptors } from '../extensions/player-interceptors.js';
import type { CapabilityChecker } from '../kernel/capabilities.js';
import type { Details } from '../plugin-api/events.js';
import type { Belongings } from '../recovery/belongings/belongings.js';
import type { Membership } from '../round/members/membership.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';
import { editedNumber } from './health.js';

type CombatRules = Pick<
  HostListener,
  'mayStarve' | 'mayDamage' | 'reviewDamage' | 'damaged' | 'mayDie' | 'died' | 'respawned'
>;

function configAllows(
  victim: Membership,
  attacker: Membership | undefined,
  { source }: Damage,
): boolean {
  const { config, stages } = victim.round;
  if (!config.get('damage')) return false;
  if (stages.current.phase !== Stage.PLAYING && !config.get('damageBeforePlay')) return false;
  const team = isMob(source) ? source.team : attacker?.team;
  const teammates = victim.team !== undefined && victim.team === team;
  return (!attacker || config.get('pvp')) && (!teammates || config.get('teamDamage'));
}

interface CombatRulesDependencies {
  readonly host: Host;
  readonly players: PlayerRegistry;
  readonly belongings: Belongings;
  readonly interceptors: PlayerInterceptors;
  readonly capabilities: CapabilityChecker;
}

/** Decides who may be hurt, and what happens at a death. */
export function combatRules(deps: CombatRulesDependencies): CombatRules {
  const { host, players, belongings, interceptors, capabilities } = deps;
  const { members, seats } = players;

  function describe(victim: Membership, damage: Damage): Details<'player:damaged'> {
    const { amount, source, knockback = 1 } = damage;
    const attacker = damage.attacker && members.get(damage.attacker.id)?.api;
    const cause = victim.deaths.causeOf(damage.cause);
    return { player: victim.api, cause, amount, attacker, knockback, source };
  }

  function announceDeath(victim: Membership, damage: Damage): void {
    const details = describe(victim, damage);
    const { deaths } = victim;
    const { count } = deaths;
    victim.round.emit('player:damaged', details);
    // A listener may have announced this death already, with `lives.lose`.
    if (victim.active && deaths.count === count) {
      deaths.announce(details.cause, details.attacker, details.source);
    }
  }

  /** Returns the damage with the changes that the listeners made to its event. */
  function withEdits(damage: Damage, event: Details<'player:damage'>, log: Logger): Damage {
    const { amount: usualAmount, knockback: usualKnockback = 1 } = damage;
    if (event.amount === usualAmount && event.knockback === usualKnockback) return damage;
    const read = (field: 'amount' | 'knockback', usual: number, needs: Capability): number => {
      const what = `the ${field} of player:damage`;
      const edited = editedNumber(event[field], usual, what, log);
      const applies = edited === usual || capabilities.supports(needs, `Changing ${what}`, log);
      return applies ? edited : usual;
    };
    const amount = read('amount', usualAmount, 'damage-edit');
    return { ...damage, amount, knockback: read('knockback', usualKnockback, 'knockback-edit') };
  }

  function reviewInRound(
    victim: Membership,
    attacker: Membership | undefined,
    damage: Damage,
  ): Damage | undefined {
    if (!victim.inPlay || !configAllows(victim, attacker, damage)) return undefined;
    if (!interceptors.mayDamage(victim.body, damage)) return undefined;
    let reviewed: Damage | undefined;
    const survives = victim.deaths.survives(attacker?.api, () => {
      reviewed = askListeners(victim, damage);
    });
    if (!survives || !reviewed) return undefined;
    victim.deaths.hurtBy(attacker?.api);
    return reviewed;
  }

  function askListeners(victim: Membership, damage: Damage): Damage | undefined {
    const event = describe(victim, damage);
    if (!victim.round.ask('player:damage', event) || !victim.inPlay) return undefined;
    const edited = withEdits(damage, event, victim.round.plugin.log);
    return weaponAllows(victim.body, edited) && victim.inPlay ? edited : undefined;
  }

  function reviewDamage(player: HostPlayer, damage: Damage): Damage | undefined {
    const victim = members.get(player.id);
    const attacker = damage.attacker && members.get(damage.attacker.id);
    if (damage.attacker) {
      if (!players.mayAct(damage.attacker) || attacker?.round !== victim?.round) return undefined;
    }
    if (victim) {
      return withVoidRescue(victim, damage, () => reviewInRound(victim, attacker, damage));
    }
    if (seats.has(player.id)) return undefined;
    if (interceptors.mayDamage(player, damage)) {
      return weaponAllows(player, damage) ? damage : undefined;
    }
    if (damage.cause === 'void') player.relocate(host.spawn);
    interceptors.moving(player);
    return undefined;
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
  function withVoidRescue<T>(victim: Membership, damage: Damage, decide: () => T): T {
    const cause = victim.deaths.causeOf(damage.cause);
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

    reviewDamage,

    mayDamage: (player, damage) => reviewDamage(player, damage) !== undefined,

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
        player.setHealth(maxHealthOf(player));
        victim.deaths.endLastingDamage();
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

import type { Damage, DamageCause, Item } from '@arenakit/core';
import { consumableFacts } from '@arenakit/game-data';
import { HeadlessPlayer } from '@arenakit/headless';
import {
  HeadlessMob,
  SHIELD,
  type Changes,
  type HeadlessEntity,
} from '@arenakit/headless/internal';
import { sharedPacket, type SharedFrames } from '../wire/protocol.js';
import type { MobEntity } from '../world/mob-entity.js';
import type { PlayerEntity } from '../world/player-entity.js';
import { playerSound } from '../world/player-sounds.js';
import { hurtPacket } from './melee.js';
import type { SessionContext } from './session-context.js';

/** These are values of `entity_status`. A client plays the totem's sound and particles by itself. */
const FINISHED_USING = 9;
const TOTEM_USED = 35;
/** This is a value of `animation`. */
const CRITICAL_HIT = 4;
const DEGREES = 180 / Math.PI;

const HURT_SOUNDS: Partial<Record<DamageCause, string>> = {
  fire: 'entity.player.hurt_on_fire',
  lava: 'entity.player.hurt_on_fire',
  drown: 'entity.player.hurt_drown',
};

interface ShownPlayers {
  entityOf(player: Damage['attacker']): PlayerEntity | undefined;
  mobEntity(mob: HeadlessEntity): MobEntity | undefined;
  /** Returns undefined for a player who has no Java client, such as a bot. */
  contextOf(player: HeadlessPlayer): SessionContext | undefined;
}

/** Lets clients see and hear hits, blocks, totems, meals and deaths. */
export class CombatFeedback {
  readonly #players: ShownPlayers;

  constructor(players: ShownPlayers) {
    this.#players = players;
  }

  hurt(...[player, damage, direction]: Changes['hurt']): void {
    const victim = this.#players.entityOf(player);
    if (!victim) return;
    this.#showAll(player, hurtPacket(victim, damage, this.#causeOf(damage)));
    // A client plays this sound by itself for its own player.
    victim.broadcast(playerSound(player, HURT_SOUNDS[damage.cause] ?? 'entity.player.hurt'));
    if (!direction) return;
    // This tilts the victim's camera. The angle is 0 for a hit from the left, and 90 from the front.
    const yaw = Math.atan2(-direction.z, -direction.x) * DEGREES - (player.location.yaw ?? 0);
    this.#players
      .contextOf(player)
      ?.connection.write('hurt_animation', { entityId: victim.id, yaw });
  }

  mobHurt(...[mob, damage]: Changes['mob-hurt']): void {
    const victim = this.#players.mobEntity(mob);
    victim?.showHurt(hurtPacket(victim, damage, this.#causeOf(damage)), damage);
  }

  struck(...[attacker, victim, { strong, critical }]: Changes['struck']): void {
    const kind = strong ? 'strong' : 'weak';
    this.#showAll(
      attacker,
      playerSound(attacker, `entity.player.attack.${critical ? 'crit' : kind}`),
    );
    const isMob = !(victim instanceof HeadlessPlayer);
    const shown = isMob ? this.#players.mobEntity(victim) : this.#players.entityOf(victim);
    if (!critical || !shown) return;
    const sparks = sharedPacket('animation', { entityId: shown.id, animation: CRITICAL_HIT });
    if (isMob) shown.broadcast(sparks);
    else this.#showAll(victim, sparks);
  }

  blocked(player: HeadlessPlayer, disabledTicks: number): void {
    const disabled = disabledTicks > 0;
    this.#showAll(
      player,
      playerSound(player, disabled ? 'item.shield.break' : 'item.shield.block'),
    );
    if (!disabled) return;
    const cooldown = { cooldownGroup: SHIELD, cooldownTicks: disabledTicks };
    this.#players.contextOf(player)?.connection.write('set_cooldown', cooldown);
  }

  totemUsed(player: HeadlessPlayer): void {
    const entityId = this.#players.entityOf(player)?.id;
    if (entityId === undefined) return;
    this.#showAll(player, sharedPacket('entity_status', { entityId, entityStatus: TOTEM_USED }));
  }

  consumed(player: HeadlessPlayer, item: Item): void {
    const context = this.#players.contextOf(player);
    context?.connection.write('entity_status', {
      entityId: context.entity.id,
      entityStatus: FINISHED_USING,
    });
    if (consumableFacts(item.type)?.isDrink) return;
    this.#showAll(player, playerSound(player, 'entity.player.burp', 0.5));
  }

  died(player: HeadlessPlayer): void {
    this.#showAll(player, playerSound(player, 'entity.player.death'));
  }

  #causeOf({ source, attacker }: Damage): MobEntity | PlayerEntity | undefined {
    if (source instanceof HeadlessMob) return this.#players.mobEntity(source);
    return this.#players.entityOf(attacker);
  }

  /** Sends frames to the player, and to everyone who sees the player. */
  #showAll(player: HeadlessPlayer, frames: SharedFrames): void {
    this.#players.entityOf(player)?.broadcast(frames);
    this.#players.contextOf(player)?.view.send(frames);
  }
}

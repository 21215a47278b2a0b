import type { CombatStyle, Damage, DamageCause, Effect } from '@arenakit/core';
import { effectIds, effectLevel } from '@arenakit/game-data';
import { attackSpeed, bodyRulesOf, wornTotal, HeadlessMob } from '@arenakit/headless/internal';
import { parse } from '@arenakit/text';
import {
  flagsOf,
  handFlagsOf,
  ownMetadata,
  preferenceBits,
  privateMetadata,
} from '../world/appearance.js';
import type { SessionContext } from './session-context.js';
import { ChangeDetector } from './change-detector.js';

/** These are Minecraft's own translation keys, so each client shows the message in its language. */
const DEATHS: Record<DamageCause, string> = {
  attack: "<lang:death.attack.player:'<name>':'<killer>'>",
  fall: "<lang:death.attack.fall:'<name>'>",
  void: "<lang:death.attack.outOfWorld:'<name>'>",
  starve: "<lang:death.attack.starve:'<name>'>",
  projectile: "<lang:death.attack.arrow:'<name>':'<killer>'>",
  explosion: "<lang:death.attack.explosion:'<name>'>",
  mob: "<lang:death.attack.generic:'<name>'>",
  fire: "<lang:death.attack.onFire:'<name>'>",
  lava: "<lang:death.attack.lava:'<name>'>",
  drown: "<lang:death.attack.drown:'<name>'>",
  suffocate: "<lang:death.attack.inWall:'<name>'>",
  border: "<lang:death.attack.outsideBorder:'<name>'>",
  effect: "<lang:death.attack.magic:'<name>'>",
  logout: "<lang:death.attack.generic:'<name>'>",
  other: "<lang:death.attack.generic:'<name>'>",
};

/** A client fills in the mob's name in its own language. */
function deathByMob({ kind }: HeadlessMob, cause: DamageCause): string {
  const key = cause === 'projectile' ? 'arrow' : cause === 'explosion' ? 'explosion.player' : 'mob';
  return `<lang:death.attack.${key}:'<name>':'<lang:entity.minecraft.${kind}>'>`;
}

const PARTICLES_AND_ICON = 6;
const MAX_EFFECT_TICKS = 2 ** 31 - 1;
/** At this attack speed, a blow recharges at once. So the client never shows its attack indicator. */
const NO_COOLDOWN = 1024;
/** The host does not report a change of the config, so it is read again at this interval. */
const COMBAT_CHECK_TICKS = 10;
/** Operation 2 multiplies the total speed by one plus the amount. */
const SPRINT_MODIFIER = { uuid: 'minecraft:sprinting', amount: 0.3, operation: 2 };

/** Sends a client its player's health, food, breath, effects, attributes and death message. */
export class VitalsSync {
  readonly #context: SessionContext;
  /** The last packet that was sent under each name, as a string for comparing. */
  readonly #sent = new Map<string, string>();
  /**
   * Each shown effect's strength and its last host tick. A client counts the time down by itself.
   */
  readonly #effects = new Map<number, { amplifier: number; endsAt: number }>();
  readonly #changeDetector = new ChangeDetector();
  #death: Damage | undefined;
  #combat: CombatStyle = 'classic';

  constructor(context: SessionContext) {
    this.#context = context;
  }

  died(damage: Damage): void {
    this.#death = damage;
  }

  /** Call this after the client has entered a world, which makes the client forget these values. */
  reset(): void {
    this.#sent.clear();
    this.#effects.clear();
    this.#changeDetector.forget();
  }

  /** Call this after the client has changed its own metadata. The next tick overwrites it. */
  resendMetadata(): void {
    this.#sent.delete('entity_metadata');
    this.#changeDetector.forget();
  }

  update(): void {
    const { player, entity, connection } = this.#context;
    const { sprinting, gliding } = entity.movementState;
    const preferences = preferenceBits(entity.movementState);
    const hands = handFlagsOf(player);
    const movement = (hands << 2) | (Number(sprinting) << 1) | Number(gliding);
    if (
      player.host.ticks % COMBAT_CHECK_TICKS === 0 &&
      this.#combat !== bodyRulesOf(player).combat
    ) {
      this.#changeDetector.forget();
    }
    if (!this.#changeDetector.changed(player.belongings, player.frozen, preferences, movement))
      return;
    const entityId = entity.id;
    const looks = flagsOf(player, { ...entity.movementState, sneaking: false, sprinting: false });
    const { adapter } = connection.protocol;
    const { health, food, saturation, absorption, air } = player.belongings;
    const metadata = [
      ...ownMetadata(player, entity.movementState, adapter),
      ...privateMetadata(player, adapter),
    ];
    this.#send('entity_metadata', { entityId, metadata }, [
      looks,
      preferences,
      hands,
      absorption,
      air,
    ]);
    this.#combat = bodyRulesOf(player).combat;
    this.#send('entity_update_attributes', { entityId, properties: this.#attributes() });
    this.#showEffects(player.effects);
    if (this.#death && player.dead) this.#showDeath(this.#death);
    this.#death = undefined;
    this.#send('update_health', { health, food, foodSaturation: saturation });
  }

  #send(name: string, params: object, comparedValue: object = params): void {
    const text = JSON.stringify(comparedValue);
    if (this.#sent.get(name) !== text) this.#context.connection.write(name, params);
    this.#sent.set(name, text);
  }

  /**
   * An effect alone does not change a client's speed. The speed must be sent as an attribute. That
   * replaces all of the client's modifiers, so the bonus for sprinting must be sent with it.
   */
  #attributes(): object[] {
    const { player, entity } = this.#context;
    const { frozen } = player;
    const faster = 1 + 0.2 * effectLevel(player, 'minecraft:speed');
    const slower = Math.max(0, 1 - 0.15 * effectLevel(player, 'minecraft:slowness'));
    const speed = 0.1 * faster * slower;
    const modifiers = entity.movementState.sprinting ? [SPRINT_MODIFIER] : [];
    const blowsPerSecond = this.#combat === 'modern' ? attackSpeed(player) : NO_COOLDOWN;
    return [
      { key: 'generic.movement_speed', value: frozen ? 0 : speed, modifiers },
      { key: 'generic.jump_strength', value: frozen ? 0 : 0.42, modifiers: [] },
      { key: 'generic.attack_speed', value: blowsPerSecond, modifiers: [] },
      { key: 'generic.max_health', value: player.maxHealth, modifiers: [] },
      { key: 'generic.armor', value: wornTotal(player, 'points'), modifiers: [] },
    ];
  }

  #showEffects(effects: readonly Effect[]): void {
    const { player, entity, connection, encoder } = this.#context;
    const ended = new Set(this.#effects.keys());
    for (const { type, amplifier, ticks } of effects) {
      const effectId = effectIds(encoder.version).get(type);
      if (effectId === undefined) {
        encoder.warnUnknown('effect', type, 'It is not shown.');
        continue;
      }
      ended.delete(effectId);
      const endsAt = player.host.ticks + ticks;
      const shown = this.#effects.get(effectId);
      if (shown?.amplifier === amplifier && Math.abs(shown.endsAt - endsAt) <= 1) continue;
      this.#effects.set(effectId, { amplifier, endsAt });
      const duration = Math.min(ticks, MAX_EFFECT_TICKS);
      const effect = { effectId, amplifier, duration, flags: PARTICLES_AND_ICON };
      connection.write('entity_effect', { entityId: entity.id, ...effect });
    }
    for (const effectId of ended) {
      this.#effects.delete(effectId);
      connection.write('remove_entity_effect', { entityId: entity.id, effectId });
    }
  }

  #showDeath({ cause, attacker, source }: Damage): void {
    const { player, entity, connection, encoder } = this.#context;
    const usual = cause === 'projectile' && !attacker ? DEATHS.other : DEATHS[cause];
    const template = source instanceof HeadlessMob ? deathByMob(source, cause) : usual;
    const message = parse(template, { name: player.name, killer: attacker?.name ?? '?' });
    connection.write('death_combat_event', { playerId: entity.id, message: encoder.text(message) });
  }
}

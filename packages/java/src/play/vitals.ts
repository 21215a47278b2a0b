import type { Damage, DamageCause, Effect } from '@arenakit/core';
import { effectLevel } from '@arenakit/game-data';
import { parse } from '@arenakit/text';
import { EFFECT_IDS } from '../content/game-data.js';
import { textNbt } from '../content/text.js';
import { flagsOf, ownMetadata } from '../world/appearance.js';
import type { Link } from './link.js';
import { Sources } from './sources.js';

/** The client's own words, so that they come in its language. */
const DEATHS: Record<DamageCause, string> = {
  attack: "<lang:death.attack.player:'<name>':'<killer>'>",
  fall: "<lang:death.attack.fall:'<name>'>",
  void: "<lang:death.attack.outOfWorld:'<name>'>",
  starve: "<lang:death.attack.starve:'<name>'>",
  other: "<lang:death.attack.generic:'<name>'>",
};
const PARTICLES_AND_ICON = 6;
const LONGEST_EFFECT = 2 ** 31 - 1;

/** Health, food, effects, and what follows from them. */
export class Vitals {
  readonly #link: Link;
  /** The last packet of each name, as a string to compare with. */
  readonly #sent = new Map<string, string>();
  /** Each effect's strength and the host tick at which it ends, since a client counts down itself. */
  readonly #effects = new Map<number, { amplifier: number; endsAt: number }>();
  readonly #sources = new Sources();
  #death: Damage | undefined;

  constructor(link: Link) {
    this.#link = link;
  }

  died(damage: Damage): void {
    this.#death = damage;
  }

  /** The client has started afresh. */
  reset(): void {
    this.#sent.clear();
    this.#effects.clear();
    this.#sources.forget();
  }

  update(): void {
    const { player, figure } = this.#link;
    if (!this.#sources.changed(player.belongings, player.frozen, figure.stance.skinParts)) return;
    const entityId = figure.id;
    const looks = flagsOf(player, { ...figure.stance, sneaking: false, sprinting: false });
    const metadata = ownMetadata(player, figure.stance);
    this.#send('entity_metadata', { entityId, metadata }, [looks, figure.stance.skinParts]);
    this.#send('entity_update_attributes', { entityId, properties: this.#attributes() });
    this.#showEffects(player.effects);
    if (this.#death && player.dead) this.#showDeath(this.#death);
    this.#death = undefined;
    this.#send('update_health', { health: player.health, food: player.food, foodSaturation: 0 });
  }

  #send(name: string, params: object, gist: object = params): void {
    const text = JSON.stringify(gist);
    if (this.#sent.get(name) !== text) this.#link.connection.write(name, params);
    this.#sent.set(name, text);
  }

  /** A client does not slow down or speed up for an effect alone. */
  #attributes(): object[] {
    const { player } = this.#link;
    const { frozen } = player;
    const faster = 1 + 0.2 * effectLevel(player, 'minecraft:speed');
    const slower = Math.max(0, 1 - 0.15 * effectLevel(player, 'minecraft:slowness'));
    const speed = 0.1 * faster * slower;
    return [
      { key: 'generic.movement_speed', value: frozen ? 0 : speed, modifiers: [] },
      { key: 'generic.jump_strength', value: frozen ? 0 : 0.42, modifiers: [] },
    ];
  }

  #showEffects(effects: readonly Effect[]): void {
    const { player, figure, connection, catalogue } = this.#link;
    const ended = new Set(this.#effects.keys());
    for (const { type, amplifier, ticks } of effects) {
      const effectId = EFFECT_IDS.get(type);
      if (effectId === undefined) {
        catalogue.lacks('effect', type, 'It is not shown.');
        continue;
      }
      ended.delete(effectId);
      const endsAt = player.host.ticks + ticks;
      const shown = this.#effects.get(effectId);
      if (shown?.amplifier === amplifier && Math.abs(shown.endsAt - endsAt) <= 1) continue;
      this.#effects.set(effectId, { amplifier, endsAt });
      const duration = Math.min(ticks, LONGEST_EFFECT);
      const effect = { effectId, amplifier, duration, flags: PARTICLES_AND_ICON };
      connection.write('entity_effect', { entityId: figure.id, ...effect });
    }
    for (const effectId of ended) {
      this.#effects.delete(effectId);
      connection.write('remove_entity_effect', { entityId: figure.id, effectId });
    }
  }

  #showDeath({ cause, attacker }: Damage): void {
    const { player, figure, connection } = this.#link;
    const message = parse(DEATHS[cause], { name: player.name, killer: attacker?.name ?? '?' });
    connection.write('death_combat_event', { playerId: figure.id, message: textNbt(message) });
  }
}

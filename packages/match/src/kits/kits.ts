import {
  carried,
  Stage,
  TICKS_PER_SECOND,
  type Feature,
  type FeatureContext,
  type MGPlayer,
  type Minigame,
  type Player,
} from '@arenakit/core';
import { isBeforePlay } from '@arenakit/matchmaking';
import { customItems, item, messagesOf, nameColors } from '@arenakit/ui';
import { textOf } from '@arenakit/ui/internal';
import { bodies, type LeftBody } from '../play/bodies.js';
import { onPlayBegin } from '../play/timing.js';
import { commandOffers } from '../play/command-offers.js';
import { onlyOnce, requireById } from '../play/options.js';
import { openPicker } from '../play/picker.js';
import { readKits, type Kit, type KitOptions } from './kit.js';

const mayUse = (player: Player, { permission }: Kit): boolean =>
  permission === undefined || player.hasPermission(permission);

/**
 * Holds a game's kits and each player's choice. A player receives their kit when play begins, when
 * they enter a round late, and at each respawn.
 */
export class Kits<Id extends string = string> {
  readonly all: readonly Kit<Id>[];
  readonly #mg: Minigame;
  /**
   * A choice is stored for the `Player` and also for the `MGPlayer`, which can outlast a
   * connection.
   */
  readonly #chosen = new WeakMap<Player | MGPlayer, Kit<Id>>();

  /** @internal */
  constructor(mg: Minigame, all: readonly Kit<Id>[]) {
    this.all = Object.freeze(all);
    this.#mg = mg;
    mg.use(carried).define<string>('arenakit.kit', {
      save: (player) => this.#chosen.get(player)?.id,
      load: (player, id) => this.#chosen.set(player, this.get(id as Id)),
    });
  }

  get(id: Id): Kit<Id> {
    return requireById(this.#mg, 'kit', this.all, id);
  }

  /** Returns the kit that the player chose, or else the first kit that they may use. */
  of(player: Player): Kit<Id> {
    const chosen = this.#chosen.get(this.#mg.getMGPlayer(player) ?? player);
    const candidates = [chosen ?? this.#chosen.get(player) ?? [], this.all].flat();
    return candidates.find((kit) => mayUse(player, kit)) as Kit<Id>;
  }

  /**
   * Chooses the kit for the player's next spawn and for later rounds, and tells the player. Returns
   * false if the player does not have the kit's permission.
   */
  choose(player: Player, id: Id): boolean {
    const kit = this.get(id);
    const allowed = mayUse(player, kit);
    const member = this.#mg.getMGPlayer(player);
    if (allowed) this.#chosen.set(player, kit).set(member ?? player, kit);
    const when = member?.round.phase === Stage.PLAYING ? 'next' : 'chosen';
    const values = { kit: textOf(kit.name, player.locale) };
    this.#mg.locale.send(player, `arenakit.kit.${allowed ? when : 'locked'}`, values);
    return allowed;
  }

  openMenu(player: Player): void {
    const t = messagesOf(this.#mg);
    openPicker(this.#mg, player, {
      title: t('arenakit.kit.title'),
      icons: this.all.map((kit) => [
        kit.id,
        mayUse(player, kit) ? kit.icon : kit.icon.type('barrier'),
      ]),
      chosen: this.of(player).id,
      choose: (id) => this.choose(player, id as Id),
    });
  }

  /**
   * Replaces all of the player's items and effects with a kit. The default is the player's own kit.
   */
  equip(player: MGPlayer, id?: Id): void {
    const own = this.of(player.body);
    this.#chosen.set(player, own);
    (id === undefined ? own : this.get(id)).applyTo(
      player,
      this.#mg.use(nameColors).colorOf(player),
    );
  }
}

function addKitSelection(mg: Minigame, all: Kits, { selector }: { selector: boolean }): void {
  mg.use(commandOffers).offer({
    name: 'kit',
    playerOnly: true,
    choices: all.all.map(({ id }) => id),
    run: ({ player, choice }) =>
      player && (choice === undefined ? all.openMenu(player) : all.choose(player, choice)),
  });
  if (!selector) return;
  const selectorItem = mg.use(customItems).define('arenakit.kits', {
    item: item('nether_star').name(messagesOf(mg)('arenakit.kit.item')),
    onRightClick: ({ player }) => all.openMenu(player),
    onDrop: ({ cancel }) => cancel(),
  });
  mg.on('player:joined', ({ player, round }) => {
    if (player.inRound && isBeforePlay(round) && !player.spectating) selectorItem.give(player);
  });
}

/** Gives a player who has come back the items and effects that they left with. */
function giveBack({ body }: MGPlayer, { inventory, effects }: LeftBody): void {
  inventory.forEach((stack, slot) => stack && body.setSlot(slot, stack));
  for (const { type, amplifier, ticks } of effects) {
    body.addEffect(type, { amplifier, seconds: ticks / TICKS_PER_SECOND });
  }
}

/** Equips players when play begins, when they enter late, and at each respawn. */
function equipPlayers({ host }: FeatureContext, mg: Minigame, all: Kits): void {
  const playBodies = mg.use(bodies);
  const equipped = new WeakSet<MGPlayer>();
  function equip(player: MGPlayer): void {
    equipped.add(player);
    all.equip(player);
  }
  function equipLatecomer({ player }: { player: MGPlayer }): void {
    const inPlay = player.round.phase === Stage.PLAYING && !player.spectating;
    if (!inPlay || !player.inRound || equipped.has(player)) return;
    const left = playBodies.leftWith(player);
    if (!left) return equip(player);
    equipped.add(player);
    giveBack(player, left);
  }
  onPlayBegin(mg, (round) => {
    for (const player of round.alivePlayers) {
      equip(player);
      // The kit's effects may have raised the maximum health.
      if (!host.legacyRules) player.body.setHealth(player.maxHealth);
    }
  });
  // These run after the listeners of `teams`, because a kit needs the team's colour. They run
  // before the game's own listeners.
  mg.on('player:joined', equipLatecomer, Number.MAX_VALUE);
  mg.on('player:spectating', equipLatecomer, Number.MAX_VALUE);
  mg.on('player:respawned', ({ player }) => equip(player), Number.MAX_VALUE);
}

/** The API that `mg.use(kits)` returns. */
export interface KitsFeature {
  /** Defines the game's kits. A plugin can call this only once. */
  define<Id extends string>(kits: Readonly<Record<Id, KitOptions>>): Kits<Id>;
}

/**
 * Adds kits to a game, with a menu in which players choose one.
 *
 * @example
 * ```ts
 * import { kits } from 'arenakit/match';
 *
 * mg.use(kits).define({
 *   knight: { items: ['iron_sword'], chestplate: 'leather_chestplate' },
 *   runner: { items: ['wooden_sword'], effects: { speed: 1 } },
 * });
 * ```
 */
export const kits: Feature<KitsFeature> = {
  name: 'kits',
  shared: true,
  install: (engine) => (mg) => {
    const markDefined = onlyOnce(mg, 'its kits');
    return {
      define(definitions) {
        const all = readKits(mg, definitions);
        markDefined();
        const defined = new Kits(mg, all);
        equipPlayers(engine, mg, defined);
        if (defined.all.length > 1) {
          addKitSelection(mg, defined, { selector: engine.host.capabilities.has('menu') });
        }
        return defined;
      },
    };
  },
};

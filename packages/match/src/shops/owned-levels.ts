import { Stage, type MGPlayer, type Minigame, type Round } from '@arenakit/core';
import { nameColors } from '@arenakit/ui';
import { perPlay } from '../play/timing.js';
import type { Level, Offer } from './catalogue.js';
import { Recipient } from './goods.js';

/** A player, or a team of a round. */
export type Owner = MGPlayer | { readonly round: Round; readonly team: string };

/** Kits are given with `Number.MAX_VALUE`. Bought things come next, before the game's listeners. */
const AFTER_KITS = Number.MAX_VALUE / 2;

/** A player without a team owns their team upgrades alone. */
function keyOf(owner: Owner, { team }: Pick<Offer, 'team'>): string {
  return 'id' in owner && !(team && owner.team !== undefined)
    ? `player:${owner.id}`
    : `team:${owner.team}`;
}

export function isPlaying({ inRound, spectating, round, body }: MGPlayer): boolean {
  return inRound && !spectating && !body.dead && round.phase === Stage.PLAYING;
}

/** Remembers the permanent things that were bought in a play, in all the shops of one plugin. */
export class OwnedLevels {
  readonly #mg: Minigame;
  /** The levels by owner, and then by track. */
  readonly #levels: (round: Round) => Map<string, Map<string, Level>>;

  constructor(mg: Minigame) {
    this.#mg = mg;
    this.#levels = perPlay(mg, () => new Map<string, Map<string, Level>>());
    for (const event of ['player:respawned', 'player:joined', 'player:spectating'] as const) {
      mg.on(event, ({ player }) => this.equip(player), AFTER_KITS);
    }
  }

  /** Returns the best level that the owner has on the offer's track. */
  get(owner: Owner, offer: Offer): Level | undefined {
    if (offer.track === undefined) return undefined;
    return this.#levels(owner.round).get(keyOf(owner, offer))?.get(offer.track);
  }

  set(owner: Owner, offer: Offer, level: Level | undefined): void {
    if (offer.track === undefined) return;
    const byOwner = this.#levels(owner.round);
    const byTrack = byOwner.get(keyOf(owner, offer)) ?? new Map<string, Level>();
    byOwner.set(keyOf(owner, offer), byTrack);
    byTrack.delete(offer.track);
    if (level) byTrack.set(offer.track, level);
  }

  /** Returns the level that the owner can buy, or undefined if they have the best one. */
  next(owner: Owner, offer: Offer): Level | undefined {
    const owned = this.get(owner, offer)?.rank ?? 0;
    return offer.levels.find(({ rank }) => rank > owned);
  }

  recipient(player: MGPlayer): Recipient {
    return new Recipient(player, this.#mg.use(nameColors).colorOf(player));
  }

  /** Gives the player the permanent things that they own and do not carry. */
  equip(player: MGPlayer): void {
    if (!isPlaying(player)) return;
    for (const { goods } of this.#levelsOf(player)) this.recipient(player).giveMissing(goods);
    this.enchant(player);
  }

  /** Adds the permanent enchantments that the player owns to their gear. */
  enchant(player: MGPlayer): void {
    for (const { goods } of this.#levelsOf(player)) this.recipient(player).enchant(goods);
  }

  #levelsOf(player: MGPlayer): Level[] {
    const keys = new Set([keyOf(player, { team: true }), keyOf(player, { team: false })]);
    return [...keys].flatMap((key) => [...(this.#levels(player.round).get(key)?.values() ?? [])]);
  }
}

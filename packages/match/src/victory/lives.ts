import {
  Stage,
  type Cancel,
  type Feature,
  type MGPlayer,
  type Minigame,
  type Round,
} from '@arenakit/core';
import { FULL } from '@arenakit/core/internal';
import { messagesOf, titles } from '@arenakit/ui';
import * as z from 'zod/mini';
import { respawnChecks } from './respawn-checks.js';
import { checkOptions, onlyOnce } from '../play/options.js';

declare module '@arenakit/core' {
  interface FeatureEvents {
    /** Healed, in play and at a spawn again. */
    'player:respawned': { readonly round: Round; readonly player: MGPlayer };
    /** They have lost their last life, and now spectate. */
    'player:eliminated': { readonly round: Round; readonly player: MGPlayer };
  }
}

/** Without `overrideDeath`, the fallen also see the death screen and drop their items. */
export interface LivesOptions {
  /** How many each player has. The default is no limit. */
  readonly lives?: number | undefined;
  /** Seconds for which they spectate before they return. The default is 0. */
  readonly respawnDelay?: number | undefined;
}

/** How often, in seconds, someone who is due but cannot return yet is looked at. */
const RETRY_SECONDS = 0.25;

/** A death in play costs a life, and keeps the player in the round. */
export class Lives {
  readonly #mg: Minigame;
  readonly #lives: number;
  readonly #delay: number;
  readonly #livesLeft = new WeakMap<MGPlayer, number>();
  readonly #respawning = new WeakSet<MGPlayer>();
  readonly #countdowns = new WeakMap<MGPlayer, Cancel>();

  /** @internal */
  constructor(mg: Minigame, { lives = Infinity, respawnDelay = 0 }: LivesOptions) {
    this.#mg = mg;
    this.#lives = lives;
    this.#delay = respawnDelay;
    mg.use(respawnChecks).register((player) => this.isRespawning(player));
    // After the game's own listeners, which find the player where they fell.
    mg.on('player:died', ({ player }) => this.#onDeath(player), -Infinity);
  }

  /** The one that they are using included. `Infinity` with no limit. */
  of(player: MGPlayer): number {
    return this.#livesLeft.get(player) ?? this.#lives;
  }

  /** 0 puts them out at once, and more than 0 brings back someone who is out. */
  set(player: MGPlayer, lives: number): void {
    const count = z.union([z.int().check(z.gte(0)), z.literal(Infinity)], 'expected a count');
    checkOptions(this.#mg, 'The lives of a player', count, lives);
    const before = this.of(player);
    this.#livesLeft.set(player, lives);
    if (!player.inRound || player.round.phase !== Stage.PLAYING) return;
    if (lives === 0 && before > 0) this.#eliminate(player);
    else if (lives > 0 && before === 0) this.#beginRespawn(player);
  }

  /** As a death does: for a fall over the border, say. Does nothing to someone who is not in play. */
  lose(player: MGPlayer): void {
    if (!player.inRound || player.spectating || player.round.phase !== Stage.PLAYING) return;
    this.set(player, Math.max(0, this.of(player) - 1));
    if (this.of(player) > 0) this.#beginRespawn(player);
    else if (player.inRound) player.spawnIn();
  }

  /** They spectate for now, but are not out. */
  isRespawning(player: MGPlayer): boolean {
    return this.#respawning.has(player);
  }

  #onDeath(player: MGPlayer): void {
    if (player.round.phase === Stage.PLAYING) this.lose(player);
    else if (player.inRound) this.#mg.extensions.spawning.spawn(player, 'new-life');
  }

  #eliminate(player: MGPlayer): void {
    const { round } = player;
    this.#respawning.delete(player);
    player.setSpectating(true);
    round.emit('player:eliminated', { round, player });
  }

  #beginRespawn(player: MGPlayer): void {
    this.#countdowns.get(player)?.();
    this.#respawning.add(player);
    const waits = this.#delay > 0 || player.body.dead;
    if (waits) player.setSpectating(true);
    if (waits && player.inRound) this.#mg.extensions.spawning.spawn(player, 'new-life');
    this.#countDown(player, this.#delay);
  }

  #countDown(player: MGPlayer, left: number): void {
    const { round, body } = player;
    if (!player.inRound || round.phase !== Stage.PLAYING) this.#respawning.delete(player);
    if (!this.#respawning.has(player)) return;
    if (left <= 0 && body.online && !body.dead) return this.#finishRespawn(player);
    if (left > 0) {
      const text = messagesOf(this.#mg)('arenakit.lives.respawn', { seconds: Math.ceil(left) });
      this.#mg.use(titles).actionBar(player, text);
    }
    const step = left > 0 ? left % 1 || 1 : RETRY_SECONDS;
    const next = (): void => this.#countDown(player, Math.round(left - step));
    this.#countdowns.set(player, round.delay(step, next));
  }

  #finishRespawn(player: MGPlayer): void {
    const { round, body } = player;
    player.setSpectating(false);
    this.#respawning.delete(player);
    if (!player.inRound || player.spectating) return;
    body.setHealth(FULL);
    body.setFood(FULL);
    this.#mg.extensions.spawning.spawn(player, 'new-life');
    round.emit('player:respawned', { round, player });
  }
}

/** What `mg.use(lives)` gives. */
export interface LivesFeature {
  /** Once for a plugin. */
  define(options?: LivesOptions): Lives;
}

/** Lives, and respawning after a delay. */
export const lives: Feature<LivesFeature> = {
  name: 'lives',
  shared: true,
  install: () => (mg) => {
    const once = onlyOnce(mg, 'its lives');
    return {
      define(options = {}) {
        const schema = z.strictObject({
          lives: z.optional(z.int().check(z.positive())),
          respawnDelay: z.optional(z.number().check(z.gte(0))),
        });
        checkOptions(mg, 'The lives', schema, options);
        once();
        return new Lives(mg, options);
      },
    };
  },
};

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
import { bodies } from '../play/bodies.js';
import { checkOptions, onlyOnce } from '../play/options.js';

declare module '@arenakit/core' {
  interface FeatureEvents {
    /** The player has been healed, is in play again, and stands at a spawn. */
    'player:respawned': { readonly round: Round; readonly player: MGPlayer };
    /** The player has lost their last life, and is now a spectator. */
    'player:eliminated': { readonly round: Round; readonly player: MGPlayer };
  }
}

/**
 * The options of `lives`. Without the config key `overrideDeath`, a player who dies also sees the
 * death screen and drops their items.
 */
export interface LivesOptions {
  /** The number of lives that each player has. The default is no limit. */
  readonly lives?: number | undefined;
  /** The number of seconds that a player spectates before they respawn. The default is 0. */
  readonly respawnDelay?: number | undefined;
}

/** The time between checks on a player whose delay is over, but who cannot respawn yet. */
const RETRY_SECONDS = 0.25;

function isInPlay(player: MGPlayer): boolean {
  return player.inRound && !player.spectating && player.round.phase === Stage.PLAYING;
}

/**
 * Counts each player's lives. A death in play costs one life, and the player stays in the round.
 */
export class Lives {
  readonly #mg: Minigame;
  readonly #lives: number;
  readonly #delay: number;
  readonly #livesLeft = new WeakMap<MGPlayer, number>();
  readonly #countdowns = new WeakMap<MGPlayer, Cancel>();

  /** @internal */
  constructor(mg: Minigame, { lives = Infinity, respawnDelay = 0 }: LivesOptions) {
    this.#mg = mg;
    this.#lives = lives;
    this.#delay = respawnDelay;
    // This runs after the game's own listeners, so that they find the player at the place of death.
    mg.on('player:died', ({ player }) => this.#onDeath(player), -Infinity);
    mg.on('player:joined', ({ player }) => this.#resume(player), Infinity);
    mg.use(bodies);
  }

  /**
   * Returns the player's lives, including the current one. Returns `Infinity` if there is no limit.
   */
  of(player: MGPlayer): number {
    return this.#livesLeft.get(player) ?? this.#lives;
  }

  /**
   * Sets the player's lives. 0 eliminates the player at once. A higher number brings back a player
   * who was eliminated.
   */
  set(player: MGPlayer, lives: number): void {
    const count = z.union([z.int().check(z.gte(0)), z.literal(Infinity)], 'expected a count');
    checkOptions(this.#mg, 'The lives of a player', count, lives);
    const before = this.of(player);
    this.#livesLeft.set(player, lives);
    if (!player.inRound || player.round.phase !== Stage.PLAYING) return;
    if (lives === 0 && before > 0) this.#eliminate(player);
    else if (lives > 0 && before === 0) this.#beginRespawn(player);
  }

  /**
   * Takes one life as a death does, for example when a player crosses the border. It emits
   * `player:died`, but the player keeps their items and sees no death screen. Does nothing if the
   * player is not in play.
   */
  lose(player: MGPlayer): void {
    // If the event is emitted, the listener in the constructor takes the life.
    if (isInPlay(player) && !player.countDeath()) this.#takeLife(player);
  }

  /** Returns whether the player is a spectator only while they wait to respawn. */
  isRespawning(player: MGPlayer): boolean {
    return player.inRound && player.respawning;
  }

  /** A player who comes back keeps the lives that they had. An unfinished delay starts again. */
  #resume(player: MGPlayer): void {
    const { previous, joinedToWatch } = player;
    if (!previous) return;
    this.#livesLeft.set(player, this.of(previous));
    if (joinedToWatch || !previous.respawning) return;
    player.setRespawning(true);
    this.#countdowns.set(
      player,
      player.round.delay(0, () => this.#countDown(player, this.#delay)),
    );
  }

  #onDeath(player: MGPlayer): void {
    if (isInPlay(player)) this.#takeLife(player);
    else if (player.inRound && player.round.phase !== Stage.PLAYING) {
      this.#mg.extensions.spawning.spawn(player, 'new-life');
    }
  }

  #takeLife(player: MGPlayer): void {
    this.set(player, Math.max(0, this.of(player) - 1));
    if (this.of(player) > 0) this.#beginRespawn(player);
    else if (player.inRound) player.spawnIn();
  }

  #eliminate(player: MGPlayer): void {
    const { round } = player;
    player.setRespawning(false);
    player.setSpectating(true);
    round.emit('player:eliminated', { round, player });
  }

  #beginRespawn(player: MGPlayer): void {
    this.#countdowns.get(player)?.();
    player.setRespawning(true);
    const waits = this.#delay > 0 || player.body.dead;
    if (waits) player.setSpectating(true);
    if (waits && player.inRound) this.#mg.extensions.spawning.spawn(player, 'new-life');
    this.#countDown(player, this.#delay);
  }

  #countDown(player: MGPlayer, left: number): void {
    const { round, body } = player;
    if (round.phase !== Stage.PLAYING) player.setRespawning(false);
    if (!this.isRespawning(player)) return;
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
    player.setRespawning(false);
    if (!player.inRound || player.spectating) return;
    body.setHealth(player.maxHealth);
    body.setFood(FULL);
    this.#mg.extensions.spawning.spawn(player, 'new-life');
    round.emit('player:respawned', { round, player });
  }
}

/** The API that `mg.use(lives)` returns. */
export interface LivesFeature {
  /** Turns on lives and respawning. A plugin can call this only once. */
  define(options?: LivesOptions): Lives;
}

/**
 * Gives players a number of lives, and respawns them after a delay.
 *
 * @example
 * ```ts
 * import { lives } from 'arenakit/match';
 *
 * mg.use(lives).define({ lives: 3, respawnDelay: 5 });
 * mg.on('player:eliminated', ({ player }) => mg.log.info(`${player.name} is out.`));
 * ```
 */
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

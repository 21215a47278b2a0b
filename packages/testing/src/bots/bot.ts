import { createRandom, messageOf } from '@arenakit/base';
import type { Engine, MGPlayer, Minigame, Position, Random } from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import { Client, HeadlessPlayer, type HeadlessHost } from '@arenakit/headless';
import { Walker } from '@arenakit/headless/internal';
import { brawl } from './brawl.js';
import { Joiner } from './joiner.js';

/** How a bot plays one game. Called each tick while it is in a round, and not spectating. */
// Spelled as a method, so that a brain may ask for its own game's types.
export type Brain = { think(bot: Bot, me: MGPlayer): void }['think'];

export interface BotOptions {
  readonly name: string;
  /** The default walks up to the nearest opponent and hits them. */
  readonly brain?: Brain;
}

/** A server-side player with legs. It finds its own way into a game, and its brain plays it. */
export class Bot {
  readonly player: HeadlessPlayer;
  /** Its actions, which the engine judges like anyone's. */
  readonly client: Client;
  /** Seeded from the engine's seed and the bot's name. */
  readonly random: Random;
  readonly #engine: Engine;
  readonly #game: string;
  readonly #brain: Brain;
  readonly #walker: Walker;
  readonly #joiner = new Joiner(this);

  /** Connects at once. `game` is a plugin's name. */
  constructor(
    host: HeadlessHost,
    engine: Engine,
    game: string,
    { name, brain = brawl }: BotOptions,
  ) {
    this.player = new HeadlessPlayer(host, { name, id: `bot:${name.toLowerCase()}` });
    this.client = new Client(this.player);
    this.random = createRandom(engine.seed, 'bot', name);
    this.#engine = engine;
    this.#game = game;
    this.#brain = brain;
    host.connect(this.player);
    this.#walker = new Walker(this.client);
    host.changes.on('tick', this.#tick);
  }

  /** Whether it has somewhere to go. */
  get walking(): boolean {
    return this.#walker.goal !== undefined;
  }

  get onGround(): boolean {
    return this.#walker.onGround;
  }

  /** In a straight line, holes or no holes. */
  walkTo(position: Position): void {
    this.#walker.goal = position;
  }

  stand(): void {
    this.#walker.goal = undefined;
  }

  distanceTo(position: Position): number {
    return distance(this.player.location, position);
  }

  /** The nearest to this player who is in play, connected, and not on their team. */
  nearestOpponent(me: MGPlayer): MGPlayer | undefined {
    let nearest: MGPlayer | undefined;
    let shortest = Infinity;
    const here = me.location;
    for (const other of me.round.alivePlayers) {
      if (other === me || other.away || (me.team !== undefined && other.team === me.team)) continue;
      const gap = distance(here, other.location);
      if (gap < shortest) [nearest, shortest] = [other, gap];
    }
    return nearest;
  }

  attack({ id }: { readonly id: string }): boolean {
    const victim = this.player.host.getPlayer(id);
    return victim !== undefined && this.client.attack(victim);
  }

  disconnect(): void {
    this.player.host.changes.off('tick', this.#tick);
    this.player.host.disconnect(this.player);
  }

  readonly #tick = (): void => {
    if (!this.player.online) return this.disconnect();
    if (this.player.dead) return void this.client.respawn();
    // Looked up each time, since the plugin may have been reloaded.
    const mg = this.#engine.minigames.find(({ name }) => name === this.#game);
    if (mg) this.#think(mg);
    this.#walker.step();
  };

  #think(mg: Minigame): void {
    const me = mg.getMGPlayer(this.player);
    try {
      if (!me) this.#joiner.step(mg);
      else if (me.spectating) this.stand();
      else this.#brain(this, me);
    } catch (error) {
      mg.log.error(`Bot ${this.player.name} failed, and leaves: ${messageOf(error)}`, error);
      this.disconnect();
    }
  }
}

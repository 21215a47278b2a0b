import {
  blockKey,
  type Entity,
  type ExplosionOrigin,
  type HostExplodeOptions,
  type HostExplosions,
  type HostTntOptions,
  type Location,
  type Position,
} from '@arenakit/core';
import { MOST_ENTITIES, STRONGEST_EXPLOSION, TNT_POWER } from '@arenakit/core/internal';
import type { HeadlessHost } from '../host.js';
import type { HeadlessWorld } from '../world/world.js';
import { entitiesByKind } from './entities-by-kind.js';
import type { Explosion, ExplosionContext } from './explosion.js';
import { LitTnt } from './loose-blocks.js';

/**
 * Each round has this budget for itself. With a shared one, a chain in one round would change the
 * timing of another round, and that round would not replay alike.
 */
const POWER_PER_TICK = 8 * TNT_POWER;
/** A chain lights no more TNT than this at once, which leaves room for the round's other entities. */
const MOST_CHAINED_TNT = 150;

export const hasRoomForEntity = ({ world, listener }: ExplosionContext): boolean =>
  world.entities.count(listener.tag) < MOST_ENTITIES;

/** The work that one round's explosions have left for later ticks. */
class RoundExplosions {
  readonly context: ExplosionContext;
  /** A set keeps the order of the explosions as it shrinks. */
  readonly delayed = new Set<Explosion>();
  /** The functions that light the TNT that a blast has reached, by the TNT's position. */
  readonly waitingTnt = new Map<string, () => LitTnt | undefined>();
  /** The TNT that blasts have lit, and that has not exploded yet. */
  readonly chained = new Set<LitTnt>();
  powerLeft = POWER_PER_TICK;

  constructor(context: ExplosionContext) {
    this.context = context;
  }

  get mayChain(): boolean {
    return this.chained.size < MOST_CHAINED_TNT && hasRoomForEntity(this.context);
  }

  chain(light: () => LitTnt | undefined): void {
    const tnt = light();
    if (tnt) this.chained.add(tnt);
  }
}

/** The headless host's explosion port. It spreads each round's explosions over ticks. */
export class HeadlessExplosions implements HostExplosions {
  readonly #host: HeadlessHost;
  readonly #explode: (explosion: Explosion) => void;
  /** Holds only the rounds that have had an explosion in this tick, or that have work left. */
  readonly #busy = new Map<string, RoundExplosions>();

  /** `explode` runs an explosion at once. */
  constructor(host: HeadlessHost, explode: (explosion: Explosion) => void) {
    this.#host = host;
    this.#explode = explode;
  }

  explode({ world, x, y, z }: Location, options: HostExplodeOptions): void {
    const { breakBlocks, source, runDelayed } = options;
    const power = Math.min(options.power, STRONGEST_EXPLOSION);
    const context = this.contextFor(this.#host.requireWorld(world), options);
    const position = { x, y, z };
    if (context) this.start({ ...context, position, power, breakBlocks, source, runDelayed });
  }

  spawnTnt(at: Location, options: HostTntOptions): Entity | undefined {
    const context = this.contextFor(this.#host.requireWorld(at.world), options);
    if (!context) return undefined;
    const tnt = new LitTnt(context, { ...options, position: at });
    entitiesByKind(context.world).addLooseBlock(tnt);
    return tnt;
  }

  /** Returns undefined if no round is using the arena with this tag. */
  contextFor(world: HeadlessWorld, origin: ExplosionOrigin): ExplosionContext | undefined {
    const listener = this.#host.listener?.listenToExplosion?.(origin);
    return listener && { host: this.#host, world, listener };
  }

  /** Runs the explosion now, or in the first tick that has time for it. */
  start(explosion: Explosion): void {
    const round = this.#roundOf(explosion);
    if (round && round.powerLeft > 0) this.#run(round, explosion);
    else round?.delayed.add(explosion);
  }

  /** Returns whether an explosion that starts now would run at once. */
  hasTimeLeft(context: ExplosionContext): boolean {
    return (this.#roundOf(context)?.powerLeft ?? 0) > 0;
  }

  /** Calls `light` as soon as a chain may light more TNT. A position waits only once. */
  whenRoomForTnt(
    context: ExplosionContext,
    position: Position,
    light: () => LitTnt | undefined,
  ): void {
    const round = this.#roundOf(context);
    if (!round) return;
    const key = blockKey(position);
    if (round.waitingTnt.size === 0 && round.mayChain) round.chain(light);
    else if (!round.waitingTnt.has(key)) round.waitingTnt.set(key, light);
  }

  /** Renews each round's budget, and spends it on the work that has waited. */
  tick(): void {
    for (const [tag, round] of this.#busy) {
      const { context, delayed, waitingTnt, chained } = round;
      for (const tnt of chained) if (!tnt.present) chained.delete(tnt);
      if (!context.listener.active || delayed.size + waitingTnt.size + chained.size === 0) {
        this.#busy.delete(tag);
        continue;
      }
      round.powerLeft = POWER_PER_TICK;
      for (const explosion of delayed) {
        if (round.powerLeft <= 0 || !context.listener.active) break;
        delayed.delete(explosion);
        if (explosion.runDelayed) explosion.runDelayed(() => this.#run(round, explosion));
        else this.#run(round, explosion);
      }
      for (const [key, light] of waitingTnt) {
        if (!round.mayChain) break;
        waitingTnt.delete(key);
        round.chain(light);
      }
    }
  }

  /** A weak explosion casts as many rays as TNT does, so it costs as much. */
  #run(round: RoundExplosions, explosion: Explosion): void {
    round.powerLeft -= Math.max(TNT_POWER, explosion.power);
    this.#explode(explosion);
  }

  #roundOf(context: ExplosionContext): RoundExplosions | undefined {
    const { tag, active } = context.listener;
    if (!active) return undefined;
    let round = this.#busy.get(tag);
    if (!round?.context.listener.active) {
      this.#busy.set(tag, (round = new RoundExplosions(context)));
    }
    return round;
  }
}

/** The host knows only the port. This returns the class behind it, which the rules need. */
export function explosionsOf({ explosions }: Pick<HeadlessHost, 'explosions'>): HeadlessExplosions {
  if (explosions instanceof HeadlessExplosions) return explosions;
  throw new TypeError('This host was not made by createHeadlessHost.');
}

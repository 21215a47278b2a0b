import { guard } from '@arenakit/base';
import {
  blockKey,
  locationSchema,
  readLocation,
  type Entity,
  type FeatureContext,
  type Location,
  type Minigame,
} from '@arenakit/core';
import { nearest } from '@arenakit/core/internal';
import { data, NotLoadedError, type DataCollection } from '@arenakit/data';
import { entities } from '@arenakit/entities';
import { concat } from '@arenakit/text';
import type { Message } from '@arenakit/ui';
import * as z from 'zod/mini';
import { commandOffers, type OfferedCall } from '../play/command-offers.js';
import { checkOptions } from '../play/options.js';
import { oncePerTick } from '../play/timing.js';
import type { LeaderboardSet } from './leaderboard-set.js';
import type { Placing } from './ranking.js';

/** The hologram shows the stat, and the rank, name and value of its best players. */
export interface HologramOptions<Stat extends string = string> {
  readonly stat: Stat;
  /** How many players the hologram lists, up to 50. The default is 10. */
  readonly count?: number;
}

interface Hologram {
  location: Location;
  stat: string;
  count: number;
}

const DEFAULT_COUNT = 10;
const MOST_LINES = 50;
/** A hologram from the command begins this far above the feet of the player who placed it. */
const PLACED_HEIGHT = 1;
/** `hologram remove` finds a hologram within this many blocks. */
const REMOVE_RANGE = 5;

const countSchema = z.int().check(z.gte(1), z.lte(MOST_LINES));
const optionsSchema = z.strictObject({ stat: z.string(), count: z.optional(countSchema) });
const storedSchema = z.object({ location: locationSchema, stat: z.string(), count: countSchema });

const keyAt = (location: Location): string => `${location.world}/${blockKey(location)}`;

/**
 * Shows one game's leaderboards as floating text. Holograms that players place by command are
 * stored. Holograms that are added in code are not stored.
 */
export class LeaderboardHolograms {
  readonly #engine: FeatureContext;
  readonly #mg: Minigame;
  readonly #boards: LeaderboardSet;
  readonly #stored: DataCollection<Hologram>;
  readonly #shown = new Map<string, Hologram & { readonly text: Entity }>();
  /** The stats whose holograms must be drawn again, because the records were not loaded yet. */
  readonly #waitingForRecords = new Set<string>();

  constructor(engine: FeatureContext, mg: Minigame, boards: LeaderboardSet) {
    this.#engine = engine;
    this.#mg = mg;
    this.#boards = boards;
    const format = { schema: storedSchema, storage: 'local' } as const;
    this.#stored = mg.use(data).collection('arenakit.holograms', format);
    const redrawSoon = oncePerTick(engine, (stat: string) => this.#redraw(stat));
    boards.onChange((stat) => this.#shown.size > 0 && redrawSoon(stat));
    mg.on('config:updated', () => this.#shown.forEach(({ stat }) => redrawSoon(stat)));
    const showStored = (): void => this.#showStored();
    engine.plugins.watch(mg, {
      starting: () => this.#stored.ready.then(showStored, () => undefined),
    });

    const offers = mg.use(commandOffers);
    const forOwners = { playerOnly: true, replaceable: true };
    offers.offer({
      ...forOwners,
      name: 'hologram add',
      permission: 'lobby.create',
      choices: boards.stats,
      run: (call) => this.#addByCommand(call),
    });
    offers.offer({
      ...forOwners,
      name: 'hologram remove',
      permission: 'lobby.destroy',
      run: (call) => this.#removeByCommand(call),
    });
  }

  /** Replaces any hologram in the same block. */
  add(where: Location, options: HologramOptions): Hologram {
    checkOptions(this.#mg, 'A leaderboard hologram', optionsSchema, options);
    const { stat, count = DEFAULT_COUNT } = options;
    this.#boards.labelOf(stat);
    const hologram = { location: readLocation(where, "A hologram's location"), stat, count };
    const text = this.#mg.use(entities).showText(this.#mg, where, this.#labelOf(hologram));
    this.#shown.get(keyAt(where))?.text.remove();
    this.#shown.set(keyAt(where), { ...hologram, text });
    return hologram;
  }

  /** A hologram whose stat or world is missing is not shown, but stays stored. */
  #showStored(): void {
    for (const [key, { location, stat, count }] of this.#stored.entries()) {
      const exists =
        this.#boards.stats.includes(stat) && this.#engine.host.getWorld(location.world);
      if (!exists || this.#shown.has(key)) continue;
      const show = (): unknown => this.add(location, { stat, count });
      guard(this.#mg.log, 'Showing a leaderboard hologram', show, undefined);
    }
    for (const stat of this.#waitingForRecords) this.#redraw(stat);
  }

  #addByCommand({ player, choice: stat = 'rating', reply, refuse }: OfferedCall): void {
    if (!player) return;
    if (!this.#engine.host.capabilities.has('floating-text')) refuse('arenakit.npc.unsupported');
    if (this.#engine.memberOf(player)) refuse('arenakit.npc.in-round');
    const { world, x, y, z } = player.location;
    const hologram = this.add({ world, x, y: y + PLACED_HEIGHT, z }, { stat });
    this.#stored.save(keyAt(hologram.location), hologram);
    reply('arenakit.stats.hologram-created');
  }

  #removeByCommand({ player, reply, refuse }: OfferedCall): void {
    if (!player) return;
    const all = [...this.#shown.values(), ...this.#stored.entries().map(([, stored]) => stored)];
    const { location } =
      nearest(all, player.location, REMOVE_RANGE) ??
      refuse('arenakit.stats.no-hologram-near', { range: REMOVE_RANGE });
    const key = keyAt(location);
    this.#shown.get(key)?.text.remove();
    this.#shown.delete(key);
    this.#stored.delete(key);
    reply('arenakit.stats.hologram-removed');
  }

  #redraw(stat: string): void {
    for (const hologram of this.#shown.values()) {
      if (hologram.stat === stat) hologram.text.setName(this.#labelOf(hologram));
    }
  }

  #labelOf({ stat, count }: Hologram): Message {
    const { locale: messages } = this.#mg;
    const best = this.#bestOf(stat, count);
    const heading = best.length > 0 ? 'arenakit.stats.top' : 'arenakit.stats.nobody';
    return (locale) => {
      const lines = best.map((each) =>
        messages.format('arenakit.stats.placing', { ...each }, locale),
      );
      const title = messages.format(heading, { stat: this.#boards.labelOf(stat, locale) }, locale);
      return concat(title, ...lines.flatMap((line) => ['\n', line]));
    };
  }

  #bestOf(stat: string, count: number): Placing[] {
    try {
      return this.#boards.of(stat).slice(0, count);
    } catch (error) {
      if (!(error instanceof NotLoadedError)) throw error;
      if (!this.#waitingForRecords.has(stat)) {
        this.#mg.delay(1, () => this.#waitingForRecords.delete(stat) && this.#redraw(stat));
      }
      this.#waitingForRecords.add(stat);
      return [];
    }
  }
}

import { guard, sameJson, show } from '@arenakit/base';
import {
  AIR,
  blockAt,
  blockKey,
  boundsBetween,
  InvalidArgumentError,
  isSign,
  locationSchema,
  readBlock,
  readLocation,
  signBlock,
  SpatialIndex,
  type Events,
  type FeatureContext,
  type Location,
  type Minigame,
  type Position,
} from '@arenakit/core';
import { data, NotLoadedError, type DataCollection } from '@arenakit/data';
import { literal, truncate, type Text } from '@arenakit/text';
import * as z from 'zod/mini';
import { oncePerTick } from '../play/timing.js';
import { checkOptions } from '../play/options.js';
import type { LeaderboardSet } from './leaderboard-set.js';

/** The sign shows the stat, and the rank, name and value of one player. */
export interface LeaderboardSignOptions<Stat extends string = string> {
  readonly stat: Stat;
  /** The line of the leaderboard that the sign shows. The default is 1. */
  readonly place?: number;
  /**
   * The sign's block, such as `oak_wall_sign[facing=south]`. The default is the sign that is
   * already there, or else `oak_sign`.
   */
  readonly block?: string;
}

interface LeaderboardSign {
  location: Location;
  stat: string;
  place: number;
  state: string;
}

const LINE_LENGTH = 16;

/** Removes colour codes and outer spaces and ignores case, in the same way as the lobby. */
const normalizeLine = (line: string): string =>
  line
    .replace(/[§&][0-9a-fk-orx]/gi, '')
    .trim()
    .toLowerCase();

const keyAt = (world: string, position: Position): string => `${world}/${blockKey(position)}`;

/** A sign that is being shown. */
interface ShownSign {
  readonly sign: LeaderboardSign;
  readonly redrawSoon: () => void;
}

/**
 * Creates the index of every game's leaderboard signs by position. The signs in the index are
 * protected, and are drawn again after a rollback.
 */
export function createSignIndex(engine: FeatureContext): SpatialIndex<ShownSign> {
  const signIndex = new SpatialIndex<ShownSign>();
  engine.extensions.blockGuards.register(
    (world, position) => signIndex.at(world, position) !== undefined,
  );
  engine.extensions.restoreListeners.register((world, bounds) => {
    for (const { redrawSoon } of signIndex.overlapping(world, bounds)) redrawSoon();
  });
  return signIndex;
}

/**
 * Draws one game's leaderboard signs. Signs that players write are stored. Signs that are added in
 * code are not stored.
 */
export class LeaderboardSigns {
  readonly #engine: FeatureContext;
  readonly #mg: Minigame;
  readonly #boards: LeaderboardSet;
  readonly #stored: DataCollection<LeaderboardSign>;
  readonly #signs = new Map<string, ShownSign>();
  readonly #signIndex: SpatialIndex<ShownSign>;
  readonly #redrawSoon: (stat: string) => void;
  /** The stats whose signs must be drawn again, because the records were not loaded yet. */
  readonly #waitingForRecords = new Set<string>();

  constructor(
    engine: FeatureContext,
    mg: Minigame,
    boards: LeaderboardSet,
    signIndex: SpatialIndex<ShownSign>,
  ) {
    const schema = z.object({
      location: locationSchema,
      stat: z.string(),
      place: z.int(),
      state: z.string(),
    });
    this.#engine = engine;
    this.#mg = mg;
    this.#boards = boards;
    this.#signIndex = signIndex;
    this.#stored = mg.use(data).collection('arenakit.signs', { schema, storage: 'local' });
    this.#redrawSoon = oncePerTick(engine, (stat: string) => this.#redraw(stat));
    boards.onChange(this.#redrawSoon);

    const showStoredSigns = (): void => {
      for (const [key, sign] of this.#stored.entries()) {
        if (!this.#signs.has(key) && boards.stats.includes(sign.stat)) this.#register(key, sign);
      }
      for (const stat of boards.stats) this.#redraw(stat);
    };
    // This runs after the watcher of the `data` feature, which waits for the records to load.
    engine.plugins.watch(mg, {
      starting: () => this.#stored.ready.then(showStoredSigns, () => undefined),
    });
    mg.onClose(() => this.#signs.forEach((_, key) => this.#unregister(key)));
    mg.on('config:updated', () => boards.stats.forEach(this.#redrawSoon));
    // These run just before the lobby's listeners, because the lobby would refuse a `top` sign.
    mg.on('server:sign', (event) => this.#onSignWritten(event), -Number.MAX_VALUE);
    mg.on('server:interact', (event) => this.#onClick(event), -Number.MAX_VALUE);
  }

  add(where: Location, options: LeaderboardSignOptions): LeaderboardSign {
    const schema = z.strictObject({
      stat: z.string(),
      place: z.optional(z.int().check(z.positive())),
      block: z.optional(z.string()),
    });
    checkOptions(this.#mg, 'A leaderboard sign', schema, options);
    const { stat, place = 1, block } = options;
    this.#boards.labelOf(stat);
    const world = this.#mg.world(readLocation(where, "A sign's location").world);
    const found = world.getBlock(where);
    const { state } = readBlock(block ?? (isSign(found) ? found.state : 'oak_sign'));
    if (!isSign({ state })) throw new InvalidArgumentError(`${show(block)} is not a kind of sign.`);
    const sign = { location: { world: world.name, ...blockAt(where) }, stat, place, state };
    this.#register(keyAt(world.name, where), sign);
    this.#draw(sign);
    return sign;
  }

  #register(key: string, sign: LeaderboardSign): void {
    const { location, stat } = sign;
    const shown = { sign, redrawSoon: () => this.#redrawSoon(stat) };
    this.#unregister(key);
    this.#signs.set(key, shown);
    this.#signIndex.add(shown, location.world, boundsBetween(location, location));
  }

  #unregister(key: string): void {
    const shown = this.#signs.get(key);
    if (shown) this.#signIndex.delete(shown);
    this.#signs.delete(key);
  }

  #onSignWritten({ player, position, lines, cancelled, cancel }: Events['server:sign']): void {
    const { id, config, locale } = this.#mg;
    const [first, kind, name = '', place = ''] = lines.map(normalizeLine);
    if (cancelled || first !== normalizeLine(config.get('signId')) || kind !== 'top') return;
    cancel();
    const permission = `${id}.lobby.create`;
    if (!player.hasPermission(permission)) {
      return locale.send(player, 'arenakit.sign.forbidden', { permission });
    }
    const { stats } = this.#boards;
    const stat = stats.find((each) => each.toLowerCase() === name);
    if (!stat || !/^([1-9]\d{0,5})?$/.test(place)) {
      return locale.send(player, 'arenakit.stats.bad-sign', { choices: stats.join(', ') });
    }
    const { world } = player.location;
    const sign = this.add({ ...position, world }, { stat, place: Number(place || 1) });
    this.#stored.save(keyAt(world, position), sign);
    locale.send(player, 'arenakit.stats.sign-created');
  }

  #onClick(click: Events['server:interact']): void {
    const { player, position, button, sneaking } = click;
    const { world } = player.location;
    if (click.cancelled || !position || !this.#signs.has(keyAt(world, position))) return;
    click.cancel();
    if (button !== 'left' || !sneaking) return;
    if (!player.hasPermission(`${this.#mg.id}.lobby.destroy`)) return;
    this.#unregister(keyAt(world, position));
    this.#stored.delete(keyAt(world, position));
    this.#mg.world(world).setBlock(position, AIR);
    this.#mg.locale.send(player, 'arenakit.sign.removed');
  }

  #redraw(stat: string): void {
    for (const { sign } of this.#signs.values()) {
      if (sign.stat !== stat) continue;
      guard(this.#mg.log, 'Drawing a leaderboard sign', () => this.#draw(sign), undefined);
    }
  }

  #draw(sign: LeaderboardSign): void {
    const world = this.#engine.host.getWorld(sign.location.world);
    const wanted = signBlock(sign.state, this.#linesOf(sign));
    if (world && !sameJson(world.getBlock(sign.location), wanted)) {
      world.setBlock(sign.location, wanted);
    }
  }

  #linesOf({ stat, place }: LeaderboardSign): Text[] {
    const heading = truncate(this.#boards.labelOf(stat), LINE_LENGTH);
    try {
      const [placing] = this.#boards.of(stat).slice(place - 1, place);
      return [
        heading,
        literal(`#${placing?.rank ?? place}`, { color: 'dark_red' }),
        truncate(literal(placing?.name ?? '-'), LINE_LENGTH),
        literal(String(placing?.value ?? ''), { color: 'dark_green' }),
      ];
    } catch (error) {
      if (!(error instanceof NotLoadedError)) throw error;
      if (!this.#waitingForRecords.has(stat)) {
        this.#mg.delay(1, () => this.#waitingForRecords.delete(stat) && this.#redraw(stat));
      }
      this.#waitingForRecords.add(stat);
      return [heading];
    }
  }
}

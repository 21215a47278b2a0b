import { frozenJson, guard } from '@arenakit/base';
import {
  boundsBetween,
  carried,
  contains,
  type Arena,
  type Bounds,
  type Engine,
  type Json,
  type JsonObject,
  type Minigame,
  type Round,
} from '@arenakit/core';
import type { HeadlessHost, HeadlessPlayer } from '@arenakit/headless';
import type { RoundReplayAccess } from '@arenakit/core/internal';
import { FORMAT, VERSION, type JoiningPlayer, type Header, type Identity } from '../file/format.js';
import type { PluginDocumentCache } from './storage-watcher.js';

/**
 * A recording keeps this many blocks around an arena's bounds, or around its spawns if it has none.
 */
const MARGIN_AROUND_BOUNDS = 16;
const MARGIN_AROUND_SPAWNS = 128;

export interface RecordedRound {
  readonly host: HeadlessHost;
  readonly engine: Engine;
  readonly round: Round;
  readonly access: RoundReplayAccess;
  readonly cache: PluginDocumentCache;
}

function regionOf({ bounds, spawns }: Arena): Bounds {
  const points = bounds ? [bounds.min, bounds.max] : spawns;
  const corner = (pick: (...values: number[]) => number, by: number): Bounds['min'] => {
    const along = (axis: 'x' | 'y' | 'z'): number => pick(...points.map((at) => at[axis])) + by;
    return { x: along('x'), y: along('y'), z: along('z') };
  };
  const margin = bounds ? MARGIN_AROUND_BOUNDS : MARGIN_AROUND_SPAWNS;
  return boundsBetween(corner(Math.min, -margin), corner(Math.max, margin));
}

/** Returns the parts of an arena that a plugin can change. */
export function layoutOf({ spawns, bounds, data }: Arena): JsonObject {
  return { spawns, bounds, data } as unknown as JsonObject;
}

/** Captures everything that a replay starts from, as it is at this instant. */
export function captureStart(recorded: RecordedRound, waitingSince: number): Header {
  const { host, engine, round, access, cache } = recorded;
  const mg = engine.minigame(round.plugin);
  const world = host.requireWorld(round.arena.world);
  const bounds = regionOf(round.arena);
  const arenas = access.storedArenas.map(([key, arena]): [string, string, Json] => [
    'arenas',
    key,
    arena,
  ]);
  const transacts = (place: string): boolean =>
    [...cache.collections].every(
      ([name, storage]) => storage.transaction !== undefined || !name.startsWith(place),
    );
  return {
    format: FORMAT,
    version: VERSION,
    game: mg.name,
    gameVersion: mg.version,
    otherPlugins: engine.minigames.filter((other) => other !== mg).map(({ name }) => name),
    seed: engine.seed,
    clock: {
      host: host.ticks,
      engine: engine.tick,
      loaded: access.loadedAt,
      waiting: waitingSince,
    },
    play: access.capture(),
    rollbackBudget: access.rollbackBudget,
    ownerConfig: access.ownerConfig,
    seen: { config: access.config, arena: layoutOf(round.arena) },
    spawn: host.spawn,
    worlds: host.worlds.filter(({ temporary }) => !temporary).map(({ name }) => name),
    region: {
      bounds,
      blocks: world.captureRegion(bounds),
      items: world.items.all
        .filter(({ position }) => contains(bounds, position))
        .map(({ item, position, tag, readyAt }) => ({ item, position, tag, readyAt })),
    },
    data: {
      documents: [...arenas, ...cache.documents],
      partial: cache.partial,
      transactions: { local: transacts('local/'), shared: transacts('shared/') },
    },
  };
}

export function identityOf({ id, name, locale, permissions }: HeadlessPlayer): Identity {
  return { id, name, locale, permissions };
}

export function captureJoiningPlayer(player: HeadlessPlayer, mg: Minigame): JoiningPlayer {
  const brought: [string, Json | undefined][] = [];
  for (const [name, state] of mg.use(carried).states) {
    const save = (): unknown => brought.push([name, frozenJson(state.save(player) ?? null, name)]);
    guard(mg.log, `Saving the carried ${name}`, save, undefined);
  }
  return {
    ...identityOf(player),
    location: player.location,
    belongings: player.captureBelongings(),
    sneaking: player.sneaking,
    sprinting: player.sprinting,
    ...(player.vanished && { vanished: true }),
    carried: Object.fromEntries(brought.filter(([, saved]) => saved !== null)),
  };
}

import { param, type Param, type Site } from '@arenakit/actions';
import { fileParam } from '@arenakit/actions/internal';
import { show } from '@arenakit/base';
import {
  blockKey,
  contains,
  InvalidArgumentError,
  isSign,
  type ArenaFactory,
  type FeatureContext,
  type GameMap,
  type Minigame,
  type MobType,
  type Spot,
  type World,
} from '@arenakit/core';
import { volumeOf } from '@arenakit/core/internal';
import { lobby } from '@arenakit/lobby';
import { blockState } from '../standard/blocks.js';
import { mobTypeName } from '../standard/entities/mob-plans.js';
import { declareBounds } from '../standard/entities/places.js';
import { boundsOf, corners, type Box } from '../standard/regions.js';

const MOST_BLOCKS = 8_388_608;

export interface ArenaPlan {
  readonly name: string;
  readonly world: string;
  readonly map: string | undefined;
  readonly spawns: readonly Spot[];
  readonly bounds: Box | undefined;
  readonly build: readonly (Box & { readonly block: string })[];
  readonly signs: readonly {
    readonly at: Spot;
    readonly type: 'status' | 'players';
    readonly index: number | undefined;
    readonly block: string | undefined;
  }[];
  readonly npcs: readonly { readonly at: Spot; readonly type: MobType }[];
}

export function checkSpawns(
  spawns: readonly Spot[],
  { world, bounds }: ArenaPlan,
  site: Site,
): void {
  for (const [index, spawn] of spawns.entries()) {
    if (bounds && !contains(boundsOf(bounds), spawn)) {
      site
        .at('spawns', index)
        .error(`The spawn at ${blockKey(spawn)} is outside the arena's bounds.`);
    } else if ((spawn.world ?? world) !== world) {
      site.at('spawns', index).error(`A spawn must be in the arena's world, ${world}.`);
    }
  }
}

function checkArena(plan: ArenaPlan, site: Site): void {
  const explained = site.readPass.problems.some(({ path }) => /^spawns$/i.test(String(path[1])));
  if (plan.spawns.length === 0 && !explained) site.at('spawns').error('An arena needs a spawn.');
  checkSpawns(plan.spawns, plan, site);
  if (plan.bounds) declareBounds(boundsOf(plan.bounds), site);
  const blocks = plan.build.reduce((sum, box) => sum + volumeOf(boundsOf(box)), 0);
  if (blocks > MOST_BLOCKS) {
    site.at('build').error(`This is ${blocks} blocks, and the limit is ${MOST_BLOCKS}.`);
  }
}

function checkSign({ type, index, block }: ArenaPlan['signs'][number], site: Site): void {
  if (block && !isSign({ state: block })) site.at('block').expected('a kind of sign', block);
  if (index && type !== 'players') site.at('index').error('Only a players sign has an index.');
}

export function arena(): Param<unknown, ArenaPlan> {
  const sign = param
    .section({
      at: param.spot(),
      type: param.choice(['status', 'players']).default('status'),
      index: param.integer({ min: 1 }).optional().describe('Which four players it shows.'),
      block: blockState().optional(),
    })
    .refine(checkSign);
  return param
    .section({
      name: fileParam.title().default('Main'),
      world: param.text().default('world').describe('It is created if there is none of this name.'),
      map: param.text().optional().describe('The path of a world or a schematic, from this file.'),
      spawns: param.list(param.spot()).describe('x y z, and perhaps a yaw and a pitch.'),
      bounds: param.section({ from: param.spot(), to: param.spot() }).optional(),
      build: param
        .list(param.section({ ...corners(), block: blockState() }))
        .default([])
        .describe('Boxes that are filled at each load, in order.'),
      signs: param.list(sign).default([]).describe('Lobby signs.'),
      npcs: param
        .list(param.section({ at: param.spot(), type: mobTypeName().default('villager') }))
        .default([])
        .describe('Mobs in the lobby. A click on one joins this arena.'),
    })
    .refine(checkArena);
}

/** An arena with a map gets a temporary world of its own. `plan.world` then has only the signs. */
function defineOnMap(
  mg: Minigame,
  plan: ArenaPlan,
  map: GameMap | undefined,
  spawn: Spot,
): ArenaFactory {
  if (!map) {
    throw new InvalidArgumentError(
      `The arena needs the map ${show(plan.map)}. Use loadPlugin, or pass { map } to blueprintPlugin.`,
    );
  }
  const factory = mg.defineTemplate(plan.name, map, spawn);
  if (plan.bounds)
    factory.setMinBound(plan.bounds.from).setMaxBound(plan.bounds.to ?? plan.bounds.from);
  return factory;
}

/**
 * Builds and defines the arena. The teams' spawns are added after the arena's own spawns. A team
 * without spawns uses the arena's spawns.
 */
export function buildArena(
  mg: Minigame,
  engine: FeatureContext,
  plan: ArenaPlan,
  teams: Readonly<Record<string, { readonly spawns: readonly Spot[] }>>,
  map: GameMap | undefined,
): void {
  const { name, world, bounds } = plan;
  const blocks = engine.host.getWorld(world) ?? mg.createWorld(world);
  const build = (target: World): void => {
    for (const { from, to = from, block } of plan.build) target.fill(from, to, block);
  };
  if (plan.map === undefined) build(blocks);

  const sides = Object.entries(teams);
  const spawns = [...plan.spawns, ...sides.flatMap(([, team]) => team.spawns)];
  const [first, ...others] = spawns as [Spot, ...Spot[]];
  const factory =
    plan.map === undefined
      ? mg.defineArena(name, { ...first, world }, bounds?.from, bounds?.to)
      : defineOnMap(mg, plan, map, first);
  if (plan.map !== undefined) build(mg.world(mg.requireArena(name).world));
  for (const spawn of others) factory.addSpawn(spawn);
  if (spawns.length > plan.spawns.length) {
    const indexes = sides.map(([id, { spawns: own }]) => {
      return [id, (own.length > 0 ? own : plan.spawns).map((one) => spawns.indexOf(one))] as const;
    });
    factory.setData('teamSpawns', Object.fromEntries(indexes));
  }

  for (const { at, type, index = 1, block } of plan.signs) {
    const sign = type === 'players' ? { type, index } : { type };
    mg.use(lobby).addSign({ ...at, world: at.world ?? world }, { ...sign, arena: name, block });
  }
  for (const { at, type } of plan.npcs) {
    if (!engine.supports('mobs', 'A join NPC')) break;
    mg.use(lobby).addNpc({ ...at, world: at.world ?? world }, { arena: name, type });
  }
}

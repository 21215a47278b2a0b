import { define, param, type BlockEntity, type Definition } from '@arenakit/actions';
import type { Site, Situation } from '@arenakit/actions';
import {
  Param,
  referencesIn,
  scalarText,
  selectorFor,
  shortTypeName,
  spellReference,
} from '@arenakit/actions/internal';
import { didYouMean, show } from '@arenakit/base';
import { blockAt, blockKey, contains } from '@arenakit/core';
import type { Bounds, Location, Player, Round, Spot } from '@arenakit/core';
import { looksLikeSpot } from '../blocks.js';
import type { Region } from '../regions.js';
import type { MobEntity } from './mobs.js';
import { isInUse } from './round-entities.js';

declare module '@arenakit/actions' {
  interface EntityTypes {
    position: Location;
  }
}

/** The default of `at`. It means the trigger's position, or else the subject. */
const HERE = 'here';
/** The sort under which a blueprint declares its arena's bounds. */
const BOUNDS = 'arena bounds';
const EXPECTS = 'a position, a region, or a reference such as self';

function middleOf({ world, position: { x, y, z } }: BlockEntity): Location {
  return { world, x: x + 0.5, y, z: z + 0.5 };
}

function randomPlaceIn({ world, bounds: { min, max } }: Region, situation: Situation): Location {
  const x = situation.random.int(min.x, max.x) + 0.5;
  const z = situation.random.int(min.z, max.z) + 0.5;
  return { world: world ?? situation.world, x, y: min.y, z };
}

/** For each entity type that has a place, the function that returns it. */
const LOCATORS: Readonly<Record<string, (entity: never, situation: Situation) => Location>> = {
  position: (position: Location) => position,
  player: ({ location }: Player) => location,
  mob: ({ mob }: MobEntity) => mob.location,
  block: middleOf,
  region: randomPlaceIn,
};

export const positionType = (): Definition =>
  define.entityType<Location>('position', {
    description: 'The place where something has happened.',
    id: (at) => `${at.world} ${blockKey(blockAt(at))}`,
    label: ({ x, y, z }) => [x, y, z].map(Math.floor).join(' '),
    relations: {
      block: {
        type: 'block',
        get(at, { engine }) {
          const block = engine.host.getWorld(at.world)?.getBlock(blockAt(at));
          return block && { world: at.world, position: blockAt(at), block };
        },
      },
    },
  });

/** After this call, a position that the file writes for an entity must be inside the bounds. */
export function declareBounds(bounds: Bounds, site: Site): void {
  site.file.names.set(BOUNDS, new Map([[BOUNDS, bounds]]));
}

export const spotInArena = (): Param<Spot> =>
  param.spot().refine((spot, site) => {
    const bounds = site.file.names.get(BOUNDS)?.get(BOUNDS) as Bounds | undefined;
    if (!bounds || contains(bounds, spot)) return;
    site.error(`The position ${spot.x} ${spot.y} ${spot.z} is outside the arena's bounds.`);
  });

function readReference(typed: string, site: Site): string | undefined {
  const { symbols } = site;
  if (!symbols) return typed;
  const hasPlace = (name: string): boolean =>
    Object.hasOwn(LOCATORS, shortTypeName(selectorFor(name, symbols)?.type ?? ''));
  if (typed === HERE) {
    return ['position', 'self'].find(hasPlace) ?? site.error(`This needs "at", with ${EXPECTS}.`);
  }
  const reference = spellReference(typed, symbols);
  if (reference !== undefined && hasPlace(reference)) return reference;
  const known = referencesIn(symbols).filter(hasPlace);
  const hint = didYouMean(typed, known) || ` Write a position, or one of: ${known.join(', ')}.`;
  return site.error(`${show(typed)} is not a place here.${hint}`);
}

function locate(data: Spot | string, situation: Situation): Spot[] {
  if (typeof data !== 'string') return [data];
  const selector = selectorFor(data, situation.symbols);
  const locator = selector && LOCATORS[shortTypeName(selector.type)];
  return locator ? selector.select(situation).map((one) => locator(one as never, situation)) : [];
}

/** Returns the places of `at`. Each call draws new places in regions. */
export type Places = () => Spot[];

/** The parameter `at`, which is a list of positions, regions and references. */
export function places(spot = spotInArena()): Param<Places, readonly (Spot | string)[]> {
  const one = new Param<Spot | string>({
    expects: EXPECTS,
    keys: spot.spec.keys,
    schema: { anyOf: [spot.schema, { type: 'string' }] },
    read: (data, site) =>
      looksLikeSpot(data)
        ? spot.read(data, site)
        : readReference(scalarText(data)?.trim() ?? '', site),
  });
  return new Param<Places, readonly (Spot | string)[]>({
    ...param.list(one).spec,
    resolve: (data, situation) => () => data.flatMap((each) => locate(each, situation)),
  })
    .default(HERE)
    .describe("The default is the trigger's position, or else the place of the subject.");
}

/**
 * Returns the places at which a round can make something. It leaves out a player or a mob that is
 * outside the arena. A written position stays, so that a mistake in it is logged.
 */
export function placesIn(round: Round, at: Places): Spot[] {
  const { world, bounds } = round.arena;
  const isInside = (spot: Spot): boolean =>
    spot.world === world && (!bounds || contains(bounds, spot));
  return isInUse(round) ? at().filter((spot) => spot.world === undefined || isInside(spot)) : [];
}

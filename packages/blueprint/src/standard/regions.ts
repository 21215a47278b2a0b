import {
  define,
  param,
  type Definition,
  type EntityData,
  type Param,
  type Situation,
} from '@arenakit/actions';
import { fileParam } from '@arenakit/actions/internal';
import {
  blockKey,
  boundsBetween,
  contains,
  type Bounds,
  type Player,
  type Spot,
} from '@arenakit/core';

/** The value that code receives for the entity type `region`. */
export interface Region {
  /** Undefined if a rule writes the region's corners in place of a name. */
  readonly name: string | undefined;
  /** Undefined means the arena's world in a game, and otherwise the world of the server's spawn. */
  readonly world: string | undefined;
  readonly bounds: Bounds;
}

declare module '@arenakit/actions' {
  interface EntityTypes {
    region: Region;
  }
}

type Corners = { from: Param<Spot>; to: Param<Spot | undefined> };

/** A box as a file writes it: two opposite corners. Without `to`, the box is one block. */
export interface Box {
  readonly from: Spot;
  readonly to: Spot | undefined;
}

export const corners = (): Corners => ({
  from: param.spot().describe('One corner.'),
  to: param.spot().optional().describe('The opposite corner. Without it, this is one block.'),
});

export const boundsOf = ({ from, to = from }: Box): Bounds => boundsBetween(from, to);

export const region = (): Param<Region, EntityData> => param.entity('region', corners());

export const regions = (): Param<Readonly<Record<string, Box>>> =>
  fileParam
    .table(param.section(corners()), { names: 'region' })
    .default({})
    .describe('Boxes by name, for rules.');

export function isIn(
  { location }: Player,
  { world, bounds }: Region,
  situation: Situation,
): boolean {
  return location.world === (world ?? situation.world) && contains(bounds, location);
}

const regionOf = (box: Box, name?: string): Region => ({
  name,
  world: box.from.world ?? box.to?.world,
  bounds: boundsOf(box),
});

export const regionType = (): Definition =>
  define.entityType('region', {
    description: 'A box of blocks. By id: its name under "regions".',
    id: ({ bounds: { min, max } }: Region) => `${blockKey(min)} ${blockKey(max)}`,
    label: ({ name, bounds }) => name ?? blockKey(bounds.min),
    parameters: corners(),
    build: (box) => regionOf(box),
    provider: {
      get(name, { names }) {
        const box = names.get('region')?.get(name) as Box | undefined;
        return box && regionOf(box, name);
      },
    },
    relations: {
      players: {
        type: 'player',
        many: true,
        get: (one, situation) =>
          situation.everyone.filter(
            (player) => isIn(player, one, situation) && !situation.memberOf(player)?.spectating,
          ),
      },
    },
  });

import { messageOf } from '@arenakit/base';
import {
  blockAt,
  blockKey,
  blockType,
  readItem,
  type Item,
  type MGPlayer,
  type Minigame,
  type Player,
  type Round,
  type Spot,
} from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import { boolean, integer, text } from '../params/scalars.js';
import { spot } from '../params/spot.js';
import { list, record } from '../params/structure.js';
import type { Situation } from '../running/situation.js';
import { entityType } from './define.js';
import type { BlockEntity, Definition, Relation, TeamEntity } from './definition.js';

const MOST_ITEMS = 41 * 64;

const players = <E>(
  get: (of: E, situation: Situation) => readonly MGPlayer[] | undefined,
): Relation<E> => ({
  type: 'player',
  many: true,
  get: (of, situation) => get(of, situation)?.map(({ body }) => body),
});

/** Returns the relations of a round, and of any entity that is in a round. */
function roundRelations<E>(
  roundOf: (of: E, situation: Situation) => Round | undefined,
): Record<string, Relation<E>> {
  return {
    round: { type: 'round', get: roundOf },
    alive: players((of, situation) => roundOf(of, situation)?.alivePlayers),
    spectators: players((of, situation) => roundOf(of, situation)?.spectators),
  };
}

function blockEntity(at: Spot, situation: Situation): BlockEntity | undefined {
  const world = at.world ?? situation.world;
  const position = blockAt(at);
  const block = situation.engine.host.getWorld(world)?.getBlock(position);
  return block && { world, position, block };
}

/** The relation to a player's living teammates or opponents, without the player themselves. */
const teammatesOrOpponents = (sameTeam: boolean): Relation<Player> =>
  players((player, situation) => {
    const me = situation.memberOf(player);
    const isMate = (other: MGPlayer): boolean =>
      other.team !== undefined && other.team === me?.team;
    return me?.round.alivePlayers.filter((other) => other !== me && isMate(other) === sameTeam);
  });

const player = (): Definition<'entity'> =>
  entityType<Player>('player', {
    description: 'Someone on the server. By id: their name.',
    id: ({ id }) => id,
    label: ({ name }) => name,
    provider: { get: (name, { engine }) => engine.host.getPlayer(name) },
    relations: {
      ...roundRelations(
        (one, situation) =>
          situation.memberOf(one)?.round ?? (one === situation.self ? situation.round : undefined),
      ),
      team: {
        type: 'team',
        get(one, situation) {
          const { round, team: id } = situation.memberOf(one) ?? {};
          return id === undefined ? id : { round, id };
        },
      },
      item: { type: 'item', get: ({ heldItem }) => heldItem },
      block: {
        type: 'block',
        get: ({ location }, situation) =>
          blockEntity({ ...location, y: location.y - 0.1 }, situation),
      },
      teammates: teammatesOrOpponents(true),
      opponents: teammatesOrOpponents(false),
    },
  });

const round = (): Definition<'entity'> =>
  entityType<Round>('round', {
    description: 'The play in one arena. By id: the arena, or game/arena.',
    id: ({ plugin, id }) => `${plugin}/${id}`,
    label: ({ arena }) => arena.displayName,
    provider: {
      get(id, { mg, engine }) {
        const [game = '', ...arena] = id.split('/');
        const other = [...engine.plugins.loaded].find((each) => each.id === game.toLowerCase());
        return mg.getRound(id) ?? other?.getRound(arena.join('/'));
      },
    },
    relations: {
      ...roundRelations((one) => one),
      players: players((one) => one.players),
      teams: {
        type: 'team',
        many: true,
        get: (one) =>
          [...new Set(one.players.flatMap(({ team }) => team ?? []))].map((id) => ({
            round: one,
            id,
          })),
      },
    },
  });

const team = (): Definition<'entity'> =>
  entityType<TeamEntity>('team', {
    description: "One side of a round. By id: its name, in the rule's round.",
    id: ({ round: { plugin, id: arena }, id }) => `${plugin}/${arena}/${id}`,
    label: ({ id }) => id,
    provider: { get: (id, situation) => situation.round && { round: situation.round, id } },
    relations: {
      ...roundRelations((one) => one.round),
      players: players((one) => one.round.players.filter((member) => member.team === one.id)),
    },
  });

const block = (): Definition<'entity'> =>
  entityType('block', {
    description: 'One block of a world. Written as its position.',
    id: ({ world, position }: BlockEntity) => `${world} ${blockKey(position)}`,
    label: (one) => withoutNamespace(blockType(one.block)),
    parameters: { at: spot() },
    shorthand: (at) => ({ at }),
    build: ({ at }, situation) => blockEntity(at, situation),
  });

const item = (): Definition<'entity'> =>
  entityType('item', {
    description: 'A stack of items. Written as its type, with a count or without.',
    id: ({ type }: Item) => type,
    label: ({ type }) => withoutNamespace(type),
    parameters: {
      type: text(),
      count: integer({ min: 1, max: MOST_ITEMS }).default(1),
      name: text().optional(),
      lore: list(text()).optional(),
      enchantments: record(integer({ min: 1, max: 255 })).optional(),
      unbreakable: boolean().optional(),
      color: text().optional(),
      potion: text().optional(),
    },
    shorthand(typed) {
      const words = typed.split(/\s+/);
      const count = words.length > 1 ? words.find((word) => /^x?\d+x?$/i.test(word)) : undefined;
      const type = words.filter((word) => word !== count).join('_');
      return { type: type.toLowerCase(), count: count?.replace(/x/gi, '') };
    },
    check(data, site) {
      try {
        const stack = readItem(data);
        if (stack.type.startsWith('minecraft:')) site.file.host?.checkItem(stack);
      } catch (error) {
        site.error(messageOf(error));
      }
    },
    build: readItem,
  });

const server = (): Definition<'entity'> =>
  entityType<Minigame>('server', {
    description: 'The whole server, for what happens to nobody.',
    id: () => 'server',
    relations: {
      players: { type: 'player', many: true, get: (_, situation) => situation.everyone },
    },
  });

export const builtInTypes = (): Definition<'entity'>[] =>
  [player, round, team, block, item, server].map((make) => make());

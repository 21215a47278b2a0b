import { define, param, type Definition, type EntityData, type Situation } from '@arenakit/actions';
import { matchName, Param, scalarText } from '@arenakit/actions/internal';
import type { Item, Player, Spot } from '@arenakit/core';
import { FULL, maxHealthOf } from '@arenakit/core/internal';
import { directionOf, removeItems } from '@arenakit/ui';
import { looksLikeSpot } from './blocks.js';
import { items, matchesItem, resolveCustomItem } from './items.js';
import { resource } from './resources.js';

function destination(): Param<Spot, Spot | EntityData> {
  const spot = param.spot();
  const player = param.entity('player');
  return new Param<Spot, Spot | EntityData>({
    expects: 'a position or a player',
    keys: spot.spec.keys,
    schema: { anyOf: [spot.schema, { type: 'string' }] },
    read(data, site) {
      if (looksLikeSpot(data)) return spot.read(data, site);
      const places = ['spawn', ...(site.file.names.get('region')?.keys() ?? [])];
      if (!matchName(scalarText(data) ?? '', places)) return player.read(data, site);
      const hint = " For a round's spawn, use the action spawn.";
      return site.expected('a position or a player', data, hint);
    },
    resolve: (data, situation) =>
      typeof data === 'string' ? player.resolve(data, situation)?.location : (data as Spot),
  });
}

/** Gives items to a player. Items that do not fit are dropped at the player's feet. */
export function give(player: Player, stack: Item, situation: Situation): void {
  const count = player.give(stack);
  if (count === 0) return;
  const world =
    situation.memberOf(player)?.round.world ?? situation.mg.world(player.location.world);
  world.dropItem(player.location, { ...stack, count });
}

/**
 * Takes items, and registers their refund. A player's own items are refunded as a reward, which
 * waits until the player can receive it. A round's items are refunded only while the player is
 * still in that round.
 */
function take(player: Player, wanted: Item, situation: Situation): void {
  const before = [...player.inventory];
  if (!removeItems(player, (stack) => matchesItem(wanted, stack, situation.mg), wanted.count))
    return;
  const taken = before.flatMap((stack, slot) => {
    const count = (stack?.count ?? 0) - (player.inventory[slot]?.count ?? 0);
    return stack && count > 0 ? { ...stack, count } : [];
  });
  const member = situation.memberOf(player);
  situation.onRefund(() => {
    if (!member) situation.mg.reward(player, ...taken);
    else if (member.inRound) for (const stack of taken) give(member.body, stack, situation);
  });
}

export const playerActions = (): Definition[] => [
  define.action('teleport', {
    entity: 'player',
    description: 'Moves them to a position, or to another player.',
    parameters: { to: destination() },
    run(player, { to }, situation) {
      const member = situation.inGame ? situation.memberOf(player) : undefined;
      if (member) member.teleport(to);
      else player.teleport({ ...to, world: to.world ?? situation.world });
    },
  }),
  define.action('give', {
    entity: 'player',
    description: 'Gives items. In a round they last for that round.',
    parameters: { item: items() },
    run(player, { item }, situation) {
      for (const stack of item)
        give(player, resolveCustomItem(stack, player, situation.mg), situation);
    },
  }),
  define.action('reward', {
    entity: 'player',
    description: 'Gives items to keep. Someone in a round gets them on leaving it.',
    parameters: { item: items() },
    anyTime: true,
    run: (player, { item }, { mg }) =>
      mg.reward(player, ...item.map((stack) => resolveCustomItem(stack, player, mg))),
  }),
  define.action('take', {
    entity: 'player',
    description: 'Takes items. Of a sort that they have too few of, it takes none.',
    parameters: { item: items() },
    run(player, { item }, situation) {
      for (const one of item) take(player, one, situation);
    },
  }),
  define.action('heal', {
    entity: 'player',
    description: 'Gives back health, of which 2 is a heart.',
    parameters: { amount: param.number({ min: 0, max: FULL }).default(FULL) },
    run: (player, { amount }) =>
      player.dead || player.setHealth(Math.min(maxHealthOf(player), player.health + amount)),
  }),
  define.action('damage', {
    entity: 'player',
    description: 'Hurts them, if the config allows damage.',
    parameters: { amount: param.number({ min: 0 }) },
    run: (player, { amount }) => player.hurt(amount),
  }),
  define.action('effect', {
    entity: 'player',
    description: 'Gives an effect, such as speed.',
    parameters: {
      type: resource('effect'),
      seconds: param.duration().default(10),
      level: param.integer({ min: 1, max: 256 }).default(1),
    },
    run: (player, { type, seconds, level }) =>
      player.addEffect(type, { seconds, amplifier: level - 1 }),
  }),
  define.action('push', {
    entity: 'player',
    description: 'Throws them, in blocks a tick. A jump is 0.42 up.',
    parameters: {
      up: param.number({ min: -4, max: 4 }).default(1),
      forward: param.number({ min: -4, max: 4 }).default(0),
    },
    run(player, { up, forward }, { engine }) {
      if (!engine.supports('push', 'The action push')) return;
      const { x, z } = directionOf({ ...player.location, pitch: 0 });
      player.push({ x: x * forward, y: up, z: z * forward });
    },
  }),
  define.value('health', {
    entity: 'player',
    description: 'From 0 to 20.',
    get: ({ health }) => Math.ceil(health),
  }),
];

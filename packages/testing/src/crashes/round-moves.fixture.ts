// The moves that make entities, set blocks in motion, or trade. Each one is made in the round of
// `member`. `variant` is a number that chooses the details.
import { entities } from 'arenakit/entities';
import { generators, loot } from 'arenakit/match';
import { buy } from './economy.fixture.js';
import { lawnOf, partOf } from './scenery.fixture.js';

const TOOL_SLOT = 8;

const pick = (choices, variant) => choices[variant % choices.length];
const above = ({ x, y, z }) => ({ x: x + 0.5, y: y + 1, z: z + 0.5 });

function hold({ body }, item) {
  body.setSlot(TOOL_SLOT, item);
  return TOOL_SLOT;
}

function ignite(member, target) {
  const beside = { ...target, y: target.y + 1 };
  member.body.client.ignite(target, beside, hold(member, 'flint_and_steel'));
}

function useBucket(member, bucket) {
  const { client } = member.body;
  client.move({ ...above(lawnOf(member.round)), yaw: 0, pitch: 90 });
  client.useBucket(hold(member, bucket));
}

export const ROUND_MOVES = {
  mob({ mg, member, round, variant }) {
    // Without bounds, a creeper could walk to the owner's plot, and blow up what is built there.
    const types = ['zombie', 'skeleton', 'spider', ...(round.arena.bounds ? ['creeper'] : [])];
    const options = { health: 2, drops: ['bone'], equipment: { helmet: 'iron_helmet' } };
    const mob = mg.use(entities).spawn(round, pick(types, variant), above(lawnOf(round)), options);
    if (variant >= 6) mob.hurt(2, { attacker: member });
  },

  npc({ mg, member, round, variant }) {
    const { spawn, showText } = mg.use(entities);
    const at = above(lawnOf(round));
    const options = variant % 2 === 0 ? { still: true } : { lying: true };
    member.body.client.clickEntity(
      spawn(round, pick(['villager', 'player'], variant), at, options),
    );
    showText(round, at, 'Shop');
  },

  explode({ mg, member, round, variant }) {
    const power = round.arena.bounds ? pick([1, 2, 4], variant) : 1;
    const by = pick([member, undefined], variant);
    mg.use(entities).explode(round, above(lawnOf(round)), { power, by });
  },

  tnt({ mg, member, round, variant }) {
    if (!round.arena.bounds) return;
    if (variant < 3) return ignite(member, partOf(round, 'tnt'));
    if (variant < 4) return ignite(member, partOf(round, 'tntOutside'));
    const velocity = { x: pick([-1, 1], variant), y: 0.3, z: pick([-1, 0, 1], variant) };
    mg.use(entities).spawnTnt(round, above(lawnOf(round)), { fuse: 0.2, power: 3, velocity });
  },

  fire: ({ member, round }) => ignite(member, lawnOf(round)),

  bucket({ member, round, variant }) {
    // Through this hole, the liquid falls to the bottom of the bounds.
    if (variant >= 8) member.body.client.breakBlock(lawnOf(round));
    useBucket(member, pick(['water_bucket', 'water_bucket', 'lava_bucket'], variant));
    if (variant % 4 === 3) useBucket(member, 'bucket');
  },

  sand({ member, round, variant }) {
    const { client } = member.body;
    if (variant % 2 === 0) client.breakBlock(partOf(round, 'floor'));
    client.breakBlock(partOf(round, 'pillar'));
    client.placeBlock({ ...lawnOf(round), y: 66 }, pick(['sand', 'anvil', 'red_sand'], variant));
  },

  switches({ member, round }) {
    const { client } = member.body;
    client.click(partOf(round, 'lever'));
    client.click(partOf(round, 'button'));
    client.move(above({ ...partOf(round, 'plate'), y: 64 }));
  },

  loot({ mg, member, round, variant }) {
    if (!round.arena.bounds) return;
    const { client } = member.body;
    const chest = partOf(round, 'lootChest');
    const table = mg.use(loot).define({ rolls: 27, entries: [{ item: 'bone', count: [1, 2] }] });
    table.fillWhenOpened(round, { refillEvery: 0.5 });
    client.click(chest);
    // A blast may have left only one half.
    const slots = client.containerParts(chest).length === 2 ? [0, 30] : [0];
    client.swapWithContainer(chest, pick(slots, variant), 0);
  },

  generator({ mg, member, round, variant }) {
    const at = above(lawnOf(round));
    const countdown = pick(['Iron', undefined], variant);
    mg.use(generators).start(round, at, { item: 'iron_ingot', every: 0.1, cap: 3, countdown });
    member.body.client.move(at);
  },

  buyWithItems: ({ mg, member, variant }) => buy(mg, member, 'stick', { iron: 1 + (variant % 4) }),
  buyWithCoins: ({ mg, member }) => buy(mg, member, 'apple', { iron: 0 }),
};

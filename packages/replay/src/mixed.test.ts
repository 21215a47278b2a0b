import { createRandom } from '@arenakit/base';
import { eventsNamed, record } from '@arenakit/test-support/recorded-game';
import { verifyReplay } from '@arenakit/testing';
import { blueprintPlugin } from 'arenakit/blueprint';
import { expect, it } from 'vitest';
import { parse } from 'yaml';

const game = blueprintPlugin(
  parse(`
name: Mix
config:
  minPlayers: 2
  preparationTime: 0
  playingTime: 20
  overrideDeath: yes
  blockDrops: yes
  allowBlockBreak: yes
  allowBlockPlace: yes
  allowBlockFlow: yes
  allowBlockIgnite: yes
  allowExplosions: yes
arena:
  bounds: { from: 44 60 -6, to: 56 72 6 }
  spawns: [48.5 65 0.5, 52.5 65 0.5]
  build:
    - { from: 42 61 -8, to: 58 64 8, block: stone }
    - { from: 45 65 5, block: 'chest[facing=south,type=right]' }
    - { from: 46 65 5, block: 'chest[facing=south,type=left]' }
    - { from: 47 65 5, block: 'lever[face=floor]' }
    - { from: 48 65 5, block: 'stone_button[face=floor]' }
    - { from: 49 65 5, block: stone_pressure_plate }
explosions: { keep: [chest, lever, stone_button, stone_pressure_plate] }
regions: { yard: { from: 45 65 -5, to: 55 65 2 } }
kits:
  all: { items: [iron_sword, flint_and_steel, water_bucket, lava_bucket, snowball 16] }
balances: { coins: { initial: 5 } }
shops:
  market:
    offers:
      stick: { price: iron_ingot, items: stick }
      apple: { price: coins 2, items: apple }
generators: { iron: { item: iron_ingot, at: 50.5 65 4.5, every: 0.5, countdown: Iron } }
loot: { all: { refill-every: 5, rolls: 20-27, entries: [bone, { item: arrow, count: 1-9 }] } }
rules:
  - when: round-start
    do:
      - spawn-mob: { mob: villager, at: 52.5 65 4.5, still: yes }
      - set-border: { size: 11, seconds: 20 }
  - { when: { click-mob: villager }, do: { open-shop: market } }
  - when: { every: 4 }
    do: [spawn-mob: { mob: zombie, at: yard, health: 5, drops: bone }, spawn-mob: { mob: skeleton, at: yard }]
  - { when: pull-lever, do: { spawn-mob: { mob: creeper, at: yard, damage: 1 } } }
  - { when: press-button, do: { light-tnt: { at: yard, fuse: 1, power: 2, by: self } } }
  - { when: projectile-hit, do: { explode: { power: 1, by: self } } }
  - { when: kill-mob, do: [add-balance: 3, show-text: { text: '{{player}}', seconds: 1 }] }
`),
);

const SWITCHES = [47, 48].map((x) => ({ x, y: 65, z: 5 }));
const CHEST = { x: 45, y: 65, z: 5 };

/** Each move takes the player, a random block of the floor, and the living mobs. */
const movesWith = (random) => [
  async (player, floor) => {
    await player.moveTo({ x: floor.x + 0.5, y: 65, z: floor.z + 0.5, yaw: 0, pitch: 80 });
    await player.hold(random.int(2, 4));
    await player.useItem();
  },
  async (player, floor) => (await player.hold(1)) && player.clickBlock(floor),
  (player, floor) => player.placeBlock({ ...floor, y: 69 }, random.pick(['sand', 'anvil'])),
  (player) => player.clickBlock(random.pick(SWITCHES)),
  (player) => player.moveTo({ x: random.pick([49.5, 50.5]), y: 65, z: 5.2 }),
  async (player) =>
    (await player.clickBlock(CHEST)) &&
    player.client.swapWithContainer(CHEST, random.int(0, 53), 8),
  async (player, _, [keeper]) =>
    (await player.interact(keeper)) && player.buy(random.pick(['stick', 'apple'])),
  async (player, _, mobs) => {
    const mob = random.pick(mobs);
    if (mob.invulnerable) return;
    await player.moveTo({ ...mob.location, y: 65 });
    await player.hold(0);
    await player.attack(mob);
  },
];

it('replays a seeded round of mobs, blasts, liquids, switches, shops and loot', async () => {
  const { server, ann, bob, recordings } = await record({ plugins: [game] });
  const random = createRandom('mixed');
  const moves = movesWith(random);
  const seen = new Set();
  server.host.changes.on('entity-added', ({ type }) => seen.add(type));
  server.host.changes.on('block', (_world, _position, { state }) => seen.add(state));
  for (const player of [ann, bob]) await player.command('/mix join');
  for (let turn = 0; turn < 120; turn++) {
    const floor = { x: random.int(44, 56), y: 64, z: random.int(-6, -1) };
    const mobs = server.world('world').entities.filter(({ health }) => health > 0);
    await random.pick(moves)(random.pick([ann, bob]), floor, mobs);
    await server.advance({ ticks: 3 });
  }
  await server.advance({ seconds: 3 });
  expect(server.logs.filter(({ level }) => level === 'error')).toEqual([]);

  const [recording] = await recordings();
  for (const made of [
    'falling_block',
    'tnt',
    'text_display',
    'water\\[level=[1-7]',
    'lava',
    'fire',
  ]) {
    expect([...seen]).toContainEqual(expect.stringMatching(`^minecraft:${made}`));
  }
  for (const name of ['entity:died', 'block:explode', 'plate:pressed', 'loot:filled']) {
    expect(eventsNamed(recording, name), name).not.toEqual([]);
  }
  const bought = eventsNamed(recording, 'shop:bought').map(({ offer }) => offer);
  expect(new Set(bought)).toEqual(new Set(['stick', 'apple']));
  await verifyReplay(recording, game);
});

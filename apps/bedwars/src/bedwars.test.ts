import bedwars, { brain } from 'arenakit/bedwars';
import { createTestServer } from 'arenakit/testing';
import { countItems } from 'arenakit/ui';
import { expect, it, onTestFinished } from 'vitest';

const at = (x, y, z) => ({ x, y, z });
const RED_BED = at(171, 65, 200);
const BLUE_BED = at(229, 65, 200);
const RED_GENERATOR = at(160.5, 65, 200.5);

/** Ann plays for Red, in the west. Bob plays for Blue, in the east, and reads German. */
async function duel(config = {}) {
  const server = await createTestServer({ plugins: [bedwars] });
  onTestFinished(() => expect(server.logs).toEqual([]));
  server.minigame('BedWars').config.set({ preparationTime: 1, ...config });
  const world = server.world('world');
  const ann = await server.connect('Ann');
  const bob = await server.connect('Bob', { locale: 'de' });
  await ann.command('/bedwars team red');
  await bob.command('/bedwars team blue');
  for (const player of [ann, bob]) await player.command('/bedwars join');
  await server.advance({ seconds: 1.5 });

  const entitiesOf = (type) => world.entities.filter((it) => it.type === `minecraft:${type}`);
  async function annBuys(keeperName, offer, payment = {}) {
    for (const [type, count] of Object.entries(payment)) ann.give({ type, count });
    await ann.interact(entitiesOf('villager').find((it) => ann.nameOf(it) === keeperName));
    const bought = await ann.buy(offer);
    await ann.closeMenu();
    return bought;
  }
  const annHolds = (type) =>
    ann.hold(ann.inventory.findIndex((item) => item?.type === `minecraft:${type}`));
  async function fallOff(player) {
    await player.moveTo(at(200.5, 30, 215.5));
    await server.advance({ seconds: 6 });
  }
  const blockAt = (position) => world.getBlock(position).state.replace(/^minecraft:|\[.*/g, '');
  return { server, world, ann, bob, entitiesOf, annBuys, annHolds, fallOff, blockAt };
}

it('a player respawns while their bed stands, and is out when they die without it', async () => {
  const { server, ann, bob, fallOff, blockAt, world } = await duel({ minPlayingTime: 5 });
  expect(ann.sidebar.lines.slice(0, 4)).toEqual(['Red: ✔', 'Blue: ✔', 'Green: ✘', 'Yellow: ✘']);
  expect(blockAt(at(200, 65, 171))).toBe('air');
  await fallOff(bob);
  expect([bob.gameMode, bob.location.x]).toEqual(['survival', 236.5]);

  await ann.breakBlock(RED_BED);
  expect([blockAt(RED_BED), ann.messages.at(-1)]).toEqual([
    'red_bed',
    'You cannot break your own bed.',
  ]);
  await ann.breakBlock(BLUE_BED);
  await server.advance({ seconds: 1 });
  expect(bob.messages.at(-1)).toBe('Ann hat das blaue Bett zerstört!');
  expect([blockAt(BLUE_BED), ann.sidebar.lines[1]]).toEqual(['air', 'Blue: 1']);
  expect(world.droppedItems.filter(({ type }) => type.endsWith('_bed'))).toEqual([]);

  await fallOff(bob);
  expect(ann.messages).toContain('Red wins!');
  expect([countItems(ann, 'emerald'), blockAt(BLUE_BED), world.entities]).toEqual([
    3,
    'blue_bed',
    [],
  ]);
});

it('a player who is waiting to respawn when their bed breaks gets one last life', async () => {
  const { server, ann, bob, fallOff } = await duel();
  bob.setHealth(1);
  bob.give({ type: 'gold_ingot', count: 5 });
  await ann.attack(bob);
  expect(countItems(ann, 'gold_ingot')).toBe(5);
  await ann.breakBlock(BLUE_BED);
  await server.advance({ seconds: 6 });
  expect([bob.gameMode, countItems(bob, 'gold_ingot')]).toEqual(['survival', 0]);
  await fallOff(bob);
  // The play was too short for a reward.
  expect([ann.messages.includes('Red wins!'), countItems(ann, 'emerald')]).toEqual([true, 0]);
});

it('a latecomer in a team without a bed has only one life', async () => {
  const { server, ann, fallOff } = await duel({ allowJoinInProgress: true });
  const cy = await server.connect('Cy');
  await cy.command('/bedwars join');
  await fallOff(cy);
  expect([ann.messages.at(-1), cy.gameMode]).toEqual(['Cy is out of the game.', 'spectator']);
});

it('a team that leaves loses its bed, and a team that only disconnects does not', async () => {
  const { server, ann, bob, blockAt, fallOff } = await duel({ preparationTime: 3 });
  const cy = await server.connect('Cy');
  await cy.command('/bedwars team green');
  await cy.command('/bedwars join');
  await server.advance({ seconds: 3 });
  const greenBed = at(200, 65, 171);
  await bob.disconnect();
  expect(blockAt(greenBed)).toBe('lime_bed');
  await cy.command('/bedwars leave');
  expect([greenBed, BLUE_BED].map(blockAt)).toEqual(['air', 'blue_bed']);

  await ann.breakBlock(BLUE_BED);
  const bobAgain = await server.connect('Bob');
  await server.advance({ seconds: 1 });
  expect([bobAgain.gameMode, bobAgain.sidebar.lines[1]]).toEqual(['survival', 'Blue: 1']);
  await fallOff(bobAgain);
  expect(ann.messages).toContain('Red wins!');
});

it('a death closes the shop, and a spectator can neither shop nor break a bed', async () => {
  const { server, ann, entitiesOf, blockAt } = await duel();
  const keeper = entitiesOf('villager').find((it) => ann.nameOf(it) === 'Item shop');
  ann.give({ type: 'iron_ingot', count: 4 });
  await ann.interact(keeper);
  expect(ann.display.menu).toBeDefined();
  ann.hurt(99);
  const cy = await server.connect('Cy');
  await cy.command('/bedwars spectate');
  for (const player of [ann, cy]) {
    await player.interact(keeper);
    await player.breakBlock(BLUE_BED);
    expect([player.display.menu, blockAt(BLUE_BED)]).toEqual([undefined, 'blue_bed']);
  }
});

it('the next play starts without upgrades or blocks, also after a reload', async () => {
  const { server, world, ann, bob, annBuys, blockAt, entitiesOf } = await duel();
  const bridge = at(180, 64, 200);
  for (const end of [
    () => bob.command('/bedwars leave'),
    () => server.engine.reloadPlugin('BedWars'),
  ]) {
    expect(await annBuys('Team upgrades', 'sharpness', { diamond: 4 })).toBe(true);
    await ann.placeBlock(bridge, 'red_wool');
    await end();
    await server.advance({ seconds: 2 });
    expect([blockAt(bridge), world.entities]).toEqual(['air', []]);
    for (const player of [ann, bob]) await player.command('/bedwars join');
    await server.advance({ seconds: 11 });
    expect([ann.heldItem.enchantments, entitiesOf('villager').length]).toEqual([undefined, 8]);
  }
});

it('a copy has beds and shops of its own', async () => {
  const { server, blockAt } = await duel();
  const [cy, di] = [await server.connect('Cy'), await server.connect('Di')];
  await cy.command('/bedwars team red');
  await di.command('/bedwars team blue');
  const copy = server.minigame('BedWars').createCopy('Islands');
  await copy.addPlayers([cy, di]);
  await server.advance({ seconds: 5 });
  cy.give({ type: 'iron_ingot', count: 4 });
  const { entities } = server.world(copy.arena.world);
  await cy.interact(entities.find((it) => cy.nameOf(it) === 'Item shop'));
  expect(await cy.buy('wool')).toBe(true);
  await cy.closeMenu();
  await cy.breakBlock(BLUE_BED);
  di.hurt(99);
  await server.advance({ seconds: 1 });
  expect([cy.messages.includes('Red wins!'), blockAt(BLUE_BED)]).toEqual([true, 'blue_bed']);
});

it('nobody breaks a bed or gets hurt before the play', async () => {
  const { ann, bob, blockAt } = await duel({ preparationTime: 10 });
  await ann.breakBlock(BLUE_BED);
  await ann.attack(bob);
  expect([blockAt(BLUE_BED), bob.health]).toEqual(['blue_bed', 20]);
});

it('iron from the generator buys wool, and diamonds make the generator faster', async () => {
  const { server, ann, annBuys } = await duel();
  await ann.moveTo(RED_GENERATOR);
  expect(await annBuys('Item shop', 'wool')).toBe(false);
  await server.advance({ seconds: 4 });
  expect(await annBuys('Item shop', 'wool')).toBe(true);
  expect(countItems(ann, 'red_wool')).toBe(16);

  async function ironInSixSeconds() {
    const before = countItems(ann, 'iron_ingot');
    await server.advance({ seconds: 6 });
    return countItems(ann, 'iron_ingot') - before;
  }
  expect(await ironInSixSeconds()).toBe(8);
  await annBuys('Team upgrades', 'forge', { diamond: 2 });
  await server.advance({ seconds: 2 });
  expect(await ironInSixSeconds()).toBe(12);
});

it('armour and upgrades last through a death, and a sword does not', async () => {
  const { ann, annBuys, fallOff } = await duel();
  await annBuys('Item shop', 'ironArmor', { gold_ingot: 12 });
  await annBuys('Item shop', 'ironSword', { gold_ingot: 7 });
  await annBuys('Team upgrades', 'sharpness', { diamond: 4 });
  await fallOff(ann);
  expect(countItems(ann, 'iron_boots')).toBe(1);
  expect(ann.inventory[0]).toMatchObject({
    type: 'minecraft:wooden_sword',
    enchantments: { 'minecraft:sharpness': 1 },
  });
});

it('players cannot break the map, or build on a generator', async () => {
  const { ann, blockAt } = await duel();
  expect(await ann.breakBlock(at(166, 64, 200))).toBe(false);
  expect(await ann.placeBlock(RED_GENERATOR, 'red_wool')).toBe(false);
  expect(await ann.placeBlock(at(180, 64, 200), 'red_wool')).toBe(true);
  expect(await ann.breakBlock(at(180, 64, 200))).toBe(true);
  expect(blockAt(at(166, 64, 200))).toBe('smooth_stone');
});

it.each(['tnt', 'fireball'])('%s breaks the cover of a bed, and nothing else', async (offer) => {
  const { server, ann, bob, annBuys, annHolds, blockAt } = await duel();
  const cover = at(228, 65, 200);
  await bob.placeBlock(cover, 'blue_wool');
  await annBuys('Item shop', offer, { gold_ingot: 4, iron_ingot: 24 });
  await annHolds(offer === 'tnt' ? 'tnt' : 'fire_charge');
  await ann.moveTo(at(225.5, 65, 200.5));
  await ann.lookAt(at(228, 65.5, 200.5));
  if (offer === 'tnt') await ann.placeItem(at(227, 64, 200));
  else await ann.useItem();
  await server.advance({ seconds: 2.6 });
  expect([cover, BLUE_BED, at(227, 64, 200)].map(blockAt)).toEqual([
    'air',
    'blue_bed',
    'blue_concrete',
  ]);
  expect(ann.health).toBeGreaterThan(10);
  expect(ann.health).toBeLessThan(20);
});

it('a golem fights for its owner, and goes after two minutes', async () => {
  const { server, ann, bob, annBuys, annHolds, entitiesOf } = await duel();
  await annBuys('Item shop', 'golem', { iron_ingot: 48 });
  await annHolds('iron_golem_spawn_egg');
  await ann.useItem();
  expect([entitiesOf('iron_golem').length, ann.heldItem]).toEqual([1, null]);
  await bob.moveTo(at(163.5, 65, 200.5));
  bob.setHealth(1);
  await server.advance({ seconds: 3 });
  expect([ann.messages.at(-1), ann.health]).toEqual(['Ann killed Bob.', 20]);
  await server.advance({ seconds: 118 });
  expect(entitiesOf('iron_golem')).toEqual([]);
});

it('a pearl crosses the gap to the middle, and a golden apple heals the landing', async () => {
  const { server, ann, annBuys, annHolds } = await duel();
  await annBuys('Item shop', 'pearl', { emerald: 2 });
  await annBuys('Item shop', 'apple', { gold_ingot: 3 });
  await ann.moveTo({ ...at(173.5, 65, 200.5), yaw: -90, pitch: -5 });
  await annHolds('ender_pearl');
  await ann.useItem();
  await server.advance({ seconds: 2 });
  expect([ann.location.x > 189, ann.health < 17]).toEqual([true, true]);
  await annHolds('golden_apple');
  await ann.useItem();
  await server.advance({ seconds: 7 });
  expect([ann.health, ann.absorption]).toEqual([20, 4]);
});

it('sudden death removes the beds, and its border catches a player who stays home', async () => {
  const { server, ann, blockAt } = await duel({ playingTime: 2 });
  await ann.moveTo(at(200.5, 65, 200.5));
  await server.advance({ seconds: 3 });
  expect([RED_BED, BLUE_BED].map(blockAt)).toEqual(['air', 'air']);
  expect(ann.sidebar.lines).toContain('Sudden death');
  await server.advance({ seconds: 60 });
  expect(ann.messages).toContain('Red wins!');
});

it('a bot collects iron, shops, covers its bed, bridges, blasts a cover and breaks a bed', async () => {
  const server = await createTestServer({ plugins: [bedwars] });
  server.minigame('BedWars').config.set({ preparationTime: 1 });
  const bob = await server.connect('Bob');
  await bob.command('/bedwars team blue');
  await bob.command('/bedwars join');
  const steps = new Set();
  const mg = server.minigame('BedWars');
  mg.on('item:picked-up', ({ item }) => steps.add(item.type));
  mg.on('shop:bought', ({ offer }) => steps.add(offer));
  mg.on('block:placed', ({ position }) => steps.add(position.y === 65 ? 'cover' : 'bridge'));
  mg.on('block:explode', () => steps.add('blast'));
  mg.on('bed:destroyed', ({ player }) => player && steps.add('bed'));
  server.addBot('BedWars', { name: 'Robo', brain });
  await server.advance({ seconds: 10 });
  for (const [x, z] of [
    [228, 200],
    [231, 200],
    [229, 199],
    [230, 199],
    [229, 201],
    [230, 201],
  ]) {
    await bob.placeBlock(at(x, 65, z), 'blue_wool');
  }
  for (const x of [229, 230]) await bob.placeBlock(at(x, 66, 200), 'blue_wool');
  await bob.moveTo(at(240.5, 78, 200.5));
  steps.delete('cover');
  steps.delete('bridge');
  while (!steps.has('bed') && server.engine.tick < 3000) await server.advance({ seconds: 2 });
  expect([...steps]).toEqual(
    expect.arrayContaining(['minecraft:iron_ingot', 'wool', 'cover', 'bridge', 'blast', 'bed']),
  );
});

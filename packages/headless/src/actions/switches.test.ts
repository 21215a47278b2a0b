import { createEngine } from 'arenakit';
import { createHeadlessHost } from 'arenakit/headless';
import { MemoryStorage } from 'arenakit/storage';
import { describe, expect, it } from 'vitest';
import { at, openYard, stateIn } from './yard.fixture.js';

const HERE = at(0, 65, 0);
const ON_IT = at(0.5, 65, 0.5);
const AWAY = at(3.5, 65, 0.5);
const LOBBY = at(13, 65, 3);
const NAMES = [
  'button:pressed',
  'button:released',
  'plate:pressed',
  'plate:released',
  'lever:pulled',
  'server:button',
  'server:plate',
  'server:lever',
];

async function open(block, options = {}) {
  const yard = await openYard({
    blocks: [
      [HERE, block],
      [LOBBY, block],
    ],
    ...options,
  });
  const events = [];
  for (const name of NAMES) {
    yard.mg.on(name, ({ player, on }) => events.push([name, player?.name, on].join(' ').trim()));
  }
  return { ...yard, events };
}

describe('a button', () => {
  it.each([
    ['stone_button', 20],
    ['polished_blackstone_button', 20],
    ['oak_button', 30],
    ['crimson_button', 30],
  ])('%s stays down for %d ticks, however often it is clicked', async (button, time) => {
    const { ann, state, ticks, events } = await open(button);
    await ann.clickBlock(HERE);
    await ticks(time - 1);
    await ann.clickBlock(HERE);
    expect(state(HERE)).toBe(`${button}[powered=true]`);
    await ticks(1);
    expect(state(HERE)).toBe(button);
    expect(events).toEqual(['button:pressed Ann', 'button:released']);
  });

  it('ignores a cancelled click, a left click, a sneaking builder, a spectator and an outsider', async () => {
    const { server, round, ann, state, events } = await open('oak_button');
    const stop = round.on('player:interact', (event) => event.cancel());
    await ann.clickBlock(HERE);
    stop();
    await ann.clickBlock(HERE, { button: 'left' });
    ann.give('dirt');
    await ann.clickBlock(HERE, { sneaking: true });
    round.players[0].setSpectating(true);
    await ann.clickBlock(HERE);
    await (await server.connect('Eve')).clickBlock(HERE);
    expect([state(HERE), events]).toEqual(['oak_button', []]);
  });
});

describe('a plate', () => {
  it.each([
    ['stone_pressure_plate', 'powered=true', 20],
    ['light_weighted_pressure_plate', 'power=1', 10],
  ])('%s has %s until a check, every %d ticks, finds nobody', async (plate, down, time) => {
    const { ann, state, ticks, events } = await open(plate);
    await ann.moveTo(at(1.25, 65, 0.5));
    await ann.moveTo(at(0.5, 65.3, 0.5));
    expect(events).toEqual([]);
    await ann.moveTo(at(1.2, 65, 0.5));
    await ticks(time + 1);
    await ann.moveTo(ON_IT);
    await ann.moveTo(AWAY);
    await ticks(time - 2);
    expect(state(HERE)).toBe(`${plate}[${down}]`);
    await ticks(1);
    expect(state(HERE)).toBe(plate);
    expect(events).toEqual(['plate:pressed Ann', 'plate:released']);
  });

  it('reports each player, also after a teleport, and comes up after the last one', async () => {
    const { round, ann, join, ticks, events } = await open('oak_pressure_plate');
    const bob = await join('Bob');
    await ann.moveTo(ON_IT);
    bob.teleport(ON_IT);
    await ticks(1);
    await ann.disconnect();
    await ticks(40);
    expect(events).toEqual(['plate:pressed Ann', 'plate:pressed Bob']);
    round.players[0].setSpectating(true);
    await ticks(20);
    expect(events.slice(2)).toEqual(['plate:released']);
  });

  it('is not left down by a plugin that takes it away and puts it back', async () => {
    const { round, ann, state, ticks } = await open('oak_pressure_plate');
    round.once('plate:pressed', ({ position, block }) => {
      round.world.setBlock(position, 'air');
      round.delay(2, () => round.world.setBlock(position, block));
    });
    await ann.moveTo(ON_IT);
    expect(state(HERE)).toBe('air');
    await ann.moveTo(AWAY);
    await ticks(41);
    expect(state(HERE)).toBe('oak_pressure_plate[powered=false]');
  });
});

it('keeps a lever where it was pulled, until the rollback', async () => {
  const { ann, state, ticks, end, events } = await open('lever');
  for (let pull = 0; pull < 3; pull++) await ann.clickBlock(HERE);
  await ticks(40);
  expect(state(HERE)).toBe('lever[powered=true]');
  expect(events).toEqual([true, false, true].map((on) => `lever:pulled Ann ${on}`));
  await end();
  expect(state(HERE)).toBe('lever');
});

it.each([
  ['oak_button', 'server:button Eve', 'oak_button'],
  ['oak_pressure_plate', 'server:plate Eve', 'oak_pressure_plate'],
  ['lever', 'server:lever Eve true', 'lever[powered=true]'],
])('%s works in a lobby', async (block, event, afterwards) => {
  const { server, state, ticks, events } = await open(block);
  const eve = await server.connect('Eve');
  await eve.clickBlock(LOBBY);
  await eve.moveTo(at(13.5, 65, 3.5));
  await eve.moveTo(at(13.5, 65, 0.5));
  expect(state(LOBBY)).toBe(`${block}[powered=true]`);
  await ticks(30);
  expect([events, state(LOBBY)]).toEqual([[event], afterwards]);
});

describe.each(['oak_button', 'oak_pressure_plate'])('a pressed %s is up', (block) => {
  async function pressed(options) {
    const yard = await open(block, options);
    const eve = await yard.server.connect('Eve');
    for (const [player, { x, y, z }] of [
      [yard.ann, HERE],
      [eve, LOBBY],
    ]) {
      await player.clickBlock({ x, y, z });
      await player.moveTo(at(x + 0.5, y, z + 0.5));
      expect(yard.state({ x, y, z })).toContain('powered=true');
    }
    return { ...yard, eve };
  }

  it.each(['yard', 'field'])('after the rollback of %s, with no late event', async (arena) => {
    const { state, end, ticks, events } = await pressed({ arena });
    await end();
    expect([state(HERE), state(LOBBY)]).toEqual([block, `${block}[powered=true]`]);
    await ticks(40);
    expect(events.filter((event) => event.includes('released'))).toEqual([]);
  });

  it.each(['restart', 'crash'])('after a %s', async (how) => {
    const { server, world } = await pressed();
    world.setBlock(at(14, 65, 3), 'dirt');
    const next = await server[how]();
    expect([stateIn(next, HERE), stateIn(next, LOBBY)]).toEqual([block, block]);
  });

  it('in a snapshot or a copy that was made while it was down', async () => {
    const { server, mg, round, eve, state, end, ticks } = await pressed();
    await end();
    await eve.clickBlock(HERE);
    await eve.moveTo(ON_IT);
    expect(state(HERE)).toContain('powered=true');
    expect(mg.createCopy('yard').world.getBlock(HERE).state).toBe(`minecraft:${block}`);
    await round.addPlayer(await server.connect('Bob'));
    await ticks(30);
    await end();
    expect(state(HERE)).toBe(block);
  });
});

it('warns about a listener on a host that has no switches', async () => {
  const log = [];
  const host = await createHeadlessHost({ log: ({ message }) => log.push(message) });
  host.capabilities.delete('switches');
  const plugin = { name: 'Game', setup: (mg) => void mg.on('plate:pressed', () => undefined) };
  const engine = await createEngine({ host, storage: new MemoryStorage(), plugins: [plugin] });
  expect(log).toContain(
    'A listener of plate:pressed has no effect, because the headless host lacks "switches".',
  );
  await engine.stop();
});

import { describe, expect, it } from 'vitest';
import { carried, playing, rulesOf, serverWith } from '../../game-server.fixture.js';

const CONFIG = 'minPlayers: 9, preparationTime: 0, playingTime: 600, overrideDeath: yes';
const configWith = (keys) => `config: { ${CONFIG}, ${keys} }`;
const all = (server, type) =>
  server.world('world').entities.filter((entity) => entity.type === `minecraft:${type}`);

describe('mobs in rules', () => {
  it('are spawned from their entry, clicked, hurt and killed', async () => {
    const { server, logs, ann } = await playing(`
messages: { en: { boss: Boss }, de: { boss: Chef } }
mobs: { boss: { type: pig, name: boss, still: yes, health: 50, helmet: iron_helmet, drops: bone } }
rules:
  - when: round-start
    do:
      - spawn-mob: { mob: boss, at: 101.5 65 0.5, health: 8 }
      - spawn-mob: { mob: cow, at: 110 65 5, count: 2, seconds: 1 }
  - when: { click-mob: boss }
    do: [message: '{{mob}} has {{mob-health}}', damage-mob: { amount: 5, by: self }]
  - when: { mob-hurt: pig }
    do: { message: '{{amount}} by {{attacker}}', for: attacker }
  - when: { kill-mob: boss }
    do: { message: '{{mobs-left}} left' }
  - when: { mob-death: cow }
    do: { message: never, for: everyone }`);
    const [boss] = all(server, 'pig');
    const gerd = await server.connect('Gerd', { locale: 'de' });
    expect([ann.nameOf(boss), gerd.nameOf(boss)]).toEqual(['Boss', 'Chef']);
    expect(boss.equipment.helmet.type).toBe('minecraft:iron_helmet');
    expect(all(server, 'cow')).toHaveLength(2);
    for (let click = 0; click < 2; click++) {
      await ann.interact(boss);
      await server.advance({ seconds: 2 });
    }
    expect(ann.messages).toEqual(['boss has 8', '5 by Ann', 'boss has 3', '5 by Ann', '0 left']);
    expect(logs).toEqual([]);
  });

  it('fight for their owner, and are named, counted and removed', async () => {
    const { server, logs, ann, bob } = await playing(`
rules:
  - when: { chat: pet }
    if: { mob-count: { mob: wolf, max: 0 } }
    do: { spawn-mob: { mob: wolf, owner: self, name: "{{player}}'s wolf" } }
  - when: { hurt: mob }
    if: { is-mob: wolf }
    do: [name-mob: 'Bit {{victim}}', message: 'Bitten by a {{mob}} of {{attacker}}']
  - when: { chat: away }
    do: remove-mobs`);
    await ann.chat('pet');
    await ann.chat('pet');
    expect(all(server, 'wolf').map((wolf) => ann.nameOf(wolf))).toEqual(["Ann's wolf"]);
    await server.advance({ seconds: 3 });
    expect(bob.messages).toContain('Bitten by a wolf of Ann');
    expect(ann.nameOf(all(server, 'wolf')[0])).toBe('Bit Bob');
    await ann.chat('away');
    expect([all(server, 'wolf'), logs]).toEqual([[], []]);
  });
});

describe('projectiles, explosions and items in rules', () => {
  it('a launched snowball explodes where it lands, and spares the blocks to keep', async () => {
    const { server, logs, ann } = await playing(`
${configWith('allowExplosions: yes')}
explosions: { keep: 100 64 8 }
rules:
  - { when: { chat: fire }, do: { launch: { projectile: snowball, speed: 9 } } }
  - { when: launch, do: { message: 'A {{projectile}}' } }
  - { when: { projectile-hit: { hits: player } }, do: { message: never } }
  - when: { projectile-hit: { hits: block } }
    do: [message: '{{block}}', explode: { power: 3, by: self }]
  - { when: explosion, do: { message: '{{power}} by {{attacker}} at {{position}}' } }`);
    await ann.lookAt({ x: 100.5, y: 65.05, z: 8.5 });
    await ann.chat('fire');
    await server.advance({ ticks: 5 });
    expect(ann.messages.filter((line) => !line.includes('fire'))).toEqual([
      'A snowball',
      'stone',
      expect.stringMatching(/^3 by Ann at 100 65 [78]$/),
    ]);
    const row = [100, 101].map((x) => server.world('world').getBlock({ x, y: 64, z: 8 }).state);
    expect([row, logs]).toEqual([['minecraft:stone', 'minecraft:air'], []]);
  });

  it('placed TNT lights itself, and breaks only placed blocks', async () => {
    const { server, logs, round, ann } = await playing(`
${configWith('allowExplosions: yes, allowBlockPlace: yes, allowBlockIgnite: yes')}
explosions: { only-placed: yes }
rules:
  - { when: { place-block: tnt }, do: { light-tnt: { at: block, fuse: 1, power: 2 } } }
  - { when: { ignite: fire }, do: { message: 'Lit {{block}}' } }`);
    const stateAt = (y, z) => round.world.getBlock({ x: 100, y, z }).state.slice(10);
    await ann.placeBlock({ x: 100, y: 65, z: 3 }, 'white_wool');
    await ann.placeBlock({ x: 100, y: 65, z: 4 }, 'tnt');
    expect([stateAt(65, 4), all(server, 'tnt').length]).toEqual(['air', 1]);
    await server.advance({ seconds: 2 });
    expect([stateAt(65, 3), stateAt(64, 4)]).toEqual(['air', 'stone']);
    ann.give('flint_and_steel');
    await ann.clickBlock({ x: 102, y: 64, z: 0 });
    expect([ann.messages, logs]).toEqual([['Lit fire'], []]);
  });

  it('an item is dropped, picked up, eaten and thrown away', async () => {
    const { server, logs, ann } = await playing(`
rules:
  - { when: round-start, do: { drop: { item: golden_apple 2, at: alive } } }
  - { when: { pickup: golden_apple }, do: [message: 'Got {{count}} {{item}}', damage: 1] }
  - { when: { consume: bread }, do: { message: never } }
  - { when: consume, do: { message: 'Ate {{item}}' } }
  - { when: { healed: effect }, do: { message: 'Healed {{amount}}' } }
  - { when: drop, do: { message: 'Dropped {{item}}' } }
  - { when: step, do: { message: 'On {{block}}' } }`);
    await server.advance({ seconds: 1 });
    await ann.useItem();
    ann.setHealth(19);
    await server.advance({ seconds: 3.5 });
    await ann.drop();
    await ann.moveTo({ x: 101.5, y: 65, z: 0.5 });
    expect([...new Set(ann.messages)]).toEqual([
      'Got 2 golden_apple',
      'Ate golden_apple',
      'Healed 1',
      'Dropped golden_apple',
      'On stone',
    ]);
    expect([carried(ann), logs]).toEqual([[], []]);
  });

  it('nothing is made outside the arena, or after the round', async () => {
    const { server, logs, round, ann } = await playing(`
rules:
  - { when: { chat: out }, do: [teleport: 0 65 0, spawn-mob: pig, drop: bone, explode] }
  - { when: leave, do: [spawn-mob: { mob: pig, at: 100 65 0 }, set-border, remove-mobs] }`);
    await ann.chat('out');
    expect(server.world('world').entities).toEqual([]);
    round.end();
    await server.advance({ seconds: 1 });
    expect([server.world('world').entities, logs]).toEqual([[], []]);
  });
});

describe('text, particles, sounds and the border in rules', () => {
  it('are shown to the round', async () => {
    const { server, logs, ann, bob } = await playing(`
rules:
  - { when: { chat: <red>hi }, do: { show-text: { text: '{{message}}', at: 100 67 0 } } }
  - { when: { chat: clear }, do: { remove-text: 100 67 0 } }
  - when: { chat: show }
    do:
      - particles: { name: dust, color: '#ff8800' }
      - sound-at: block.anvil.land
      - show-text: { text: Soon gone, seconds: 1 }
      - set-border: { size: 11, seconds: 2, center: 100 65 0 }
      - wait: 3
      - message: 'Border {{border-size}}'
      - remove-border`);
    const outsider = await server.connect('Cy');
    await ann.moveTo({ x: 100.5, y: 65, z: 0.5 });
    await bob.moveTo({ x: 108.5, y: 65, z: 0.5 });
    await outsider.moveTo({ x: 100, y: 65, z: 11.5 });
    await ann.chat('show');
    await ann.chat('<red>hi');
    expect(bob.texts.sort()).toEqual(['<red>hi', 'Soon gone']);
    expect(bob.particles).toMatchObject([{ name: 'dust', position: { x: 100.5 } }]);
    expect(bob.sounds).toMatchObject([{ position: { x: 100.5 } }]);
    expect(outsider.particles).toEqual([]);
    await server.advance({ seconds: 3.5 });
    await ann.chat('clear');
    expect(ann.messages).toContain('Border 11');
    expect([bob.texts, ann.health, bob.health < 20, logs]).toEqual([[], 20, true, []]);
  });
});

describe('switches in rules', () => {
  const SWITCHES = `
rules:
  - { when: press-button, do: [message: '{{block}}', particles: { name: note, at: block }] }
  - { when: { pull-lever: { to: off } }, do: { message: Lever off } }
  - { when: { press-plate: stone_pressure_plate }, do: { message: Plate } }
  - { when: [release-button, release-plate], do: { message: '{{block}} is up' } }`;

  async function useAll(server, player) {
    const { x } = player.location;
    const at = (z) => ({ x: Math.floor(x), y: 65, z });
    const blocks = ['stone_button[face=floor]', 'lever[face=floor]', 'stone_pressure_plate'];
    for (const [index, block] of blocks.entries())
      server.world('world').setBlock(at(index + 1), block);
    for (const z of [1, 2, 2]) await player.clickBlock(at(z));
    for (const z of [3.5, 4.9]) {
      await player.moveTo({ x, y: 65, z });
      await server.advance({ seconds: 1.5 });
    }
  }

  it('work in a round', async () => {
    const { server, ann } = await playing(SWITCHES);
    await useAll(server, ann);
    expect(ann.messages).toEqual([
      'stone_button',
      'Lever off',
      'Plate',
      'stone_button is up',
      'stone_pressure_plate is up',
    ]);
  });

  it('work in a lobby', async () => {
    const { server, logs } = await serverWith(rulesOf(SWITCHES));
    const ann = await server.connect('Ann');
    await useAll(server, ann);
    expect(ann.messages).toEqual(['stone_button', 'Lever off', 'Plate']);
    expect([ann.particles.length, logs]).toEqual([1, []]);
  });
});

describe('a rule that triggers itself through an entity', () => {
  const BLAST = '{ explode: { at: 115 75 5, power: 0.5 } }';
  const TNT = '{ light-tnt: { at: 115 65 8, power: 0.1, fuse: 0.1 } }';
  const PIG = '{ spawn-mob: { mob: pig, at: 91 61 9 } }';
  const HIT = '{ explode: { at: victim, power: 0.1 } }';
  const SHOT = '{ launch: { projectile: snowball, speed: 9 } }';

  it.each([
    ['an explosion that makes one', BLAST, `{ when: explosion, do: ${BLAST} }`],
    ['an explosion that makes two', BLAST, `{ when: explosion, do: [${BLAST}, ${BLAST}] }`],
    ['TNT that lights TNT', TNT, `{ when: explosion, do: ${TNT} }`],
    ['a fall into the void that spawns two', PIG, `{ when: mob-death, do: [${PIG}, ${PIG}] }`],
    ['a hit that launches two', SHOT, `{ when: projectile-hit, do: [${SHOT}, ${SHOT}] }`],
    [
      'damage that explodes',
      '{ damage: 1 }',
      `{ when: { hurt: [other, explosion] }, do: [heal, ${HIT}, ${HIT}] }`,
    ],
  ])('is stopped with one error: %s', async (_, first, loop) => {
    const { server, logs, ann } = await playing(`
${configWith('allowExplosions: yes')}
rules: [{ when: chat, do: ${first} }, ${loop}]`);
    await ann.lookAt({ x: 100.5, y: 64, z: 2 });
    await ann.chat('go');
    await server.advance({ seconds: 9 });
    expect(logs).toEqual([expect.stringMatching(/^error: .*was stopped/)]);
    const events = server.recordEvents();
    await server.advance({ seconds: 1 });
    expect(events.filter(({ event }) => event !== 'round:tick')).toEqual([]);
    expect(server.world('world').entities).toEqual([]);
  });

  it('is not stopped if a player kills each mob', async () => {
    const spawn = '{ spawn-mob: { mob: pig, at: 101.5 65 0.5, health: 1, still: yes } }';
    const { server, logs, ann } = await playing(
      `rules: [{ when: round-start, do: ${spawn} }, { when: mob-death, do: ${spawn} }]`,
    );
    for (let kill = 0; kill < 20; kill++) await ann.attack(all(server, 'pig').at(-1));
    expect([all(server, 'pig').at(-1).id, logs]).toEqual([21, []]);
  });
});

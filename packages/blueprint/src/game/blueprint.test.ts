import { blueprintPlugin } from 'arenakit/blueprint';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { BASE, carried, playing, rulesOf, serverWith } from '../game-server.fixture.js';
import { readBlueprint } from './plugin.js';

const TEAMS = `
teams:
  red: { spawns: 92.5 65 0.5 }
  sea: { color: aqua, name: The Sea, spawns: [118.5 65 0.5] }
kits:
  archer: { items: [bow, arrow 8], helmet: leather_helmet, effects: { speed: 1 } }
  king: { items: golden_sword, permission: king }
regions: { goal: { from: 105 65 5 } }
show: [scores, result, timer]
victory: [first-to: 3]
rules:
  - { when: { enter-region: goal }, do: [score: 2, spawn, action-bar: '{{score}} for {{team}}: {{team-score}}'] }
  - { when: { chat: crown }, if: [on-team: RED, has-score: 2], do: [kit: king, team-score: 1] }
  - { when: { chat: concede }, do: { end-round: SEA } }
  - { when: { chat: swap }, if: { count: { of: opponents, min: 1, max: 1 } }, do: { teleport: opponents } }
`;

describe('a blueprint', () => {
  async function teamGame() {
    const scene = await playing(TEAMS);
    const isRed = scene.mg.getMGPlayer('Ann').team === 'red';
    const [red, sea] = isRed ? [scene.ann, scene.bob] : [scene.bob, scene.ann];
    return { ...scene, red, sea };
  }

  it('has teams, kits, scores and a winner', async () => {
    const { server, logs, ends, red, sea } = await teamGame();
    expect([red.location.x, sea.location.x]).toEqual([92.5, 118.5]);
    expect(carried(red)).toEqual(['1 bow', '8 arrow', '1 leather_helmet']);
    expect(red.bossBars).toHaveLength(1);
    await red.chat('crown');
    await red.moveTo({ x: 105.5, y: 65, z: 5.5 });
    await server.advance({ seconds: 1 });
    expect([red.location.x, red.actionBars.at(-1)]).toEqual([92.5, '2 for red: 2']);
    expect(sea.sidebar.lines).toEqual(['Red: 2', 'The Sea: 0']);
    await red.chat('crown');
    expect(carried(red)).toEqual(['1 golden_sword']);
    await server.advance({ ticks: 1 });
    expect([ends, logs]).toEqual([[[red.name]], []]);
    expect(sea.messages.at(-1)).toBe('Victory for Red!');
  });

  it("takes a team's name as a reference", async () => {
    const { ends, red, sea } = await teamGame();
    await red.chat('swap');
    expect(red.location.x).toBe(118.5);
    await red.chat('concede');
    expect(ends).toEqual([[sea.name]]);
  });

  it('has stages of its own, overtime and a podium', async () => {
    const { server, round, ann, ends } = await playing(`
stages:
  playing: { next: Frenzy }
  frenzy: { duration: 10s }
  extra: { duration: 1 min }
  podium: { phase: resetting, duration: 3 }
victory: { best-score: yes, overtime: extra, podium: podium }
rules:
  - { when: { stage: frenzy }, do: { title: Frenzy } }
  - { when: { chat: skip }, do: { set-stage: frenzy } }
  - { when: { chat: point }, if: { in-stage: extra }, do: score }`);
    await ann.chat('point');
    await ann.chat('skip');
    expect(ann.titles).toMatchObject([{ title: 'Frenzy' }]);
    await server.advance({ seconds: 10 });
    expect(round.stage).toBe('extra');
    await ann.chat('point');
    await server.advance({ ticks: 1 });
    expect(round.stage).toBe('podium');
    await server.advance({ seconds: 3 });
    expect(ends).toEqual([['Ann']]);
  });

  it('gives one life with last-standing, and can eliminate', async () => {
    const { server, ann, bob, ends, begin } = await playing(`
victory: last-standing
rules: { when: { chat: quit }, do: eliminate }`);
    bob.hurt(30);
    await server.advance({ seconds: 1 });
    await begin();
    await ann.chat('quit');
    await server.advance({ ticks: 1 });
    expect(ends).toEqual([['Ann'], ['Bob']]);
  });

  it('gives its plugin its version, and fills the off hand', async () => {
    expect(blueprintPlugin({ name: 'A', version: '1.2.0' }).version).toBe('1.2.0');
    const { ann } = await playing('kits: { guard: { off-hand: shield } }');
    expect(ann.inventory[40].type).toBe('minecraft:shield');
  });

  it('is joined by a rule through its queue, while its first arena is in play', async () => {
    const door = rulesOf('rules: { when: { chat: play }, do: { join: game } }');
    const { server, mg } = await playing('', door);
    mg.defineArena('second', { world: 'world', x: 500.5, y: 65, z: 0.5 });
    await (await server.connect('Cy')).chat('play');
    await server.advance({ ticks: 1 });
    expect(mg.getMGPlayer('Cy')?.round.arena.id).toBe('second');
  });

  it('reads what it understood as the same game, after JSON', async () => {
    const { value } = readBlueprint(parse(BASE.replace('show: []', '') + TEAMS));
    const again = readBlueprint(JSON.parse(JSON.stringify(value)));
    expect([again.problems, again.value]).toEqual([[], value]);
    const { server } = await serverWith(blueprintPlugin(again.value));
    expect(server.minigame('Game').getArena('main').spawns).toHaveLength(4);
  });

  it("keeps other plugins' names as they were written, to be read on a server", () => {
    const step = { 'pets:feed': { food: 'bone' }, for: { 'pets:pet': 'rex' } };
    const { value, problems } = readBlueprint({
      name: 'A',
      rules: { when: 'pets:bark', for: 'Owner', do: step },
    });
    expect(value.rules).toEqual([{ when: [{ 'pets:bark': null }], for: 'Owner', do: [step] }]);
    expect(new Set(problems.map(({ severity }) => severity))).toEqual(new Set(['absent']));
  });

  it.each([
    ['config: { maxPlayer: 3 }', 'Did you mean "maxPlayers"?'],
    ['config: { minPlayers: -1 }', 'config.minPlayers: Too small'],
    ['config: { exitLocation: { x: 1 } }', 'exitLocation.world'],
    ['teams: [red]', 'two teams'],
    ['teams: [red, foxes]', 'needs a "color"'],
    ['teams: { red: { spawns: 0 0 0 }, blue: }', "outside the arena's bounds"],
    ['kits: { a: { permission: x } }', 'no permission'],
    ['stages: { playing: { next: sudden } }', 'no stage "sudden"'],
    ['stages: { playing: { duration: 5 } }', 'takes only "next"'],
    ['victory: last-stand', 'Did you mean "last-standing"?'],
    ['victory: { podium: playing }', 'of phase resetting'],
    ['arena: { spawns: [] }', 'needs a spawn'],
    ['rules: { when: join., do: heal }', 'Did you mean "join"?'],
    ['rules: { when: ｊｏｉｎ, do: heal }', 'Did you mean "join"?'],
    ['lives: 0', 'from 1'],
    ['version: 1.2', 'a version such as 1.2.0'],
    [
      'arena: { spawns: 0 0 0, build: { from: 0 0 0, to: 999 99 999, block: tnt } }',
      'the limit is',
    ],
    [
      'rules: { when: chat, do: { set-blocks: { from: 0 0 0, to: 99 9 99, block: air } } }',
      'limit is 32768',
    ],
    ['rules: { when: connect, do: heal }', 'outside rounds'],
    ['rules: { when: join, do: { kit: archer } }', 'no kit "archer"'],
    ['rules: { when: [join, round-start], do: heal }', 'a player and a round'],
    ['rules: { when: { all: [join, kill] }, do: heal }', 'within'],
    ['rules: { when: join, do: { give: dirt, title: Hi, subtitle: x } }', 'Indent it under'],
    ['rules: { when: join, do: holding }', 'belongs under "if"'],
    ['rules: { when: round-start, do: { message: "{{player}}" } }', 'no {{player}} here'],
    ['rules: { when: chat, do: { set-blocks: { from: 0 0 0 } } }', '"block" is missing'],
  ])('refuses %s', (yaml, message) => {
    expect(() => blueprintPlugin({ ...parse(BASE), ...parse(yaml) })).toThrow(message);
  });
});

import { definePlugin } from 'arenakit';
import { standard } from 'arenakit/blueprint';
import { skills, skillTreePlugin } from 'arenakit/skills';
import { createTestServer } from 'arenakit/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { readSkillTree } from './plugin.js';

const TREE = `
messages: { en: { warrior: Warrior }, de: { warrior: Krieger } }
pools:
  talk:
    earn: { when: { chat: hi }, if: { not: { has-permission: mute } }, amount: 10 }
  fame:
skills:
  warrior: { name: warrior, icon: iron_sword, requires: { lacks-skill: mage } }
  mage: { requires: { lacks-skill: warrior } }
  strength:
    path: warrior
    max-level: 3
    requires: { has-skill: warrior }
    costs: { talk: [10, 20] }
    on-level-up: { message: '{{skill}} {{level}}' }
    levels:
      3: { requires: { has-experience: { pool: fame, amount: 1 } }, on-level-up: { give: diamond } }
  rage: { path: warrior/secret, visible: when-available, requires: { has-skill: { skill: strength, level: 2 } } }
  star: { visible: never, auto: yes, max-level: 5, costs: { fame: 100 } }
  alien: { visible: never, on-level-up: 'absent:beam' }
rules:
  - { when: { level-gained: star }, do: { title: 'Star {{level}}' } }
  - { when: { chat: menu }, do: open-skills }
  - { when: { chat: buy }, do: { level-up: mage } }
`;
const options = { libraries: [standard()] };
const outcomeOf = (result) => (result.ok ? result.level : result.reason);

async function start(yaml = TREE) {
  const plugins = [
    skillTreePlugin(parse(yaml), options),
    definePlugin({ name: 'Other', setup() {} }),
  ];
  const server = await createTestServer({ plugins, log() {} });
  onTestFinished(() => server.stop());
  const treeOf = (on) => on.minigame('Other').use(skills).tree();
  return { server, treeOf, tree: treeOf(server), ann: await server.connect('Ann') };
}

describe('a skill tree', () => {
  it('feeds pools by triggers', async () => {
    const { server, tree, ann } = await start();
    const muted = await server.connect('Bob', { permissions: ['mute'] });
    for (const player of [ann, ann, muted]) await player.chat('hi');
    expect([tree.experience(ann, 'talk'), tree.experience(muted, 'talk')]).toEqual([20, 0]);
  });

  it("takes each level's costs and requirements, and runs its actions", async () => {
    const { server, tree, ann } = await start();
    const buy = () => outcomeOf(tree.levelUp(ann, 'strength'));
    expect(buy()).toBe('requirements');
    tree.levelUp(ann, 'warrior');
    expect(buy()).toBe('costs');
    tree.addExperience(ann, 'talk', 55);
    expect([buy(), buy(), buy()]).toEqual([1, 2, 'requirements']);
    await server.advance({ ticks: 1 });
    expect(ann.inventory[0]).toBeNull();
    tree.addExperience(ann, 'fame', 1);
    expect([buy(), buy()]).toEqual([3, 'max-level']);
    expect(tree.experience(ann, 'talk')).toBe(5);
    await server.advance({ ticks: 1 });
    expect(ann.messages).toEqual(['Strength 1', 'Strength 2', 'Strength 3']);
    expect(ann.inventory[0].type).toBe('minecraft:diamond');
  });

  it('has classes that exclude each other', async () => {
    const { tree, ann } = await start();
    await ann.chat('buy');
    expect([tree.level(ann, 'mage'), tree.levelUp(ann, 'warrior').reason]).toEqual([
      1,
      'requirements',
    ]);
  });

  it('levels by itself, as far as the experience goes', async () => {
    const { server, tree, ann } = await start();
    tree.addExperience(ann, 'fame', 250);
    expect([tree.level(ann, 'star'), tree.experience(ann, 'fame')]).toEqual([2, 50]);
    await server.advance({ ticks: 1 });
    expect(ann.titles.map(({ title }) => title)).toEqual(['Star 1', 'Star 2']);
  });

  it('comes to an end when an automatic skill keeps undoing itself', async () => {
    const undoing = '{ auto: yes, on-level-up: [message: up, grant: { skill: a, level: 0 }] }';
    const { server, ann } = await start(`skills: { a: ${undoing} }`);
    await server.advance({ seconds: 1 });
    expect(ann.messages).toHaveLength(16);
    expect(server.logs.map(({ message }) => message)).toEqual([expect.stringContaining('16 deep')]);
  });

  it('comes to an end when each level sets off several more', async () => {
    const { server, tree, ann } = await start(`
skills: { a: { max-level: 3 } }
rules: { when: level-gained, do: [grant: { skill: a, level: 0 }, grant: { skill: a, level: 3 }] }`);
    tree.grant(ann, 'a', 1);
    await server.advance({ ticks: 1 });
    expect(server.logs.map(({ message }) => message)).toEqual([expect.stringContaining('stopped')]);
  });

  it('stops a wide loop with one error, and stops it at once the next time', async () => {
    const { server, tree, ann } = await start(`
skills: { a: { max-level: 300 } }
rules:
  when: level-gained
  do: [message: up, grant: { skill: a, level: 0 }, grant: { skill: a, level: 300 }]`);
    tree.grant(ann, 'a', 300);
    await server.advance({ ticks: 1 });
    const count = ann.messages.length;
    expect(count).toBeLessThan(10_000);
    tree.grant(ann, 'a', 0);
    tree.grant(ann, 'a', 1);
    await server.advance({ ticks: 1 });
    expect(ann.messages).toHaveLength(count + 1);
    expect(server.logs.map(({ message }) => message)).toEqual([expect.stringContaining('stopped')]);
  });

  it('takes a price in items at once, but not for a grant, and starts a cooldown', async () => {
    const { server, tree, ann } = await start(`
skills:
  a: { max-level: 9, requires: [has-item: emerald 2, cooldown: 5], on-buy: { take: emerald 2 } }`);
    ann.give({ type: 'emerald', count: 5 });
    const buy = () => outcomeOf(tree.levelUp(ann, 'a'));
    expect([tree.refusal(ann, 'a'), buy(), buy()]).toEqual([undefined, 1, 'requirements']);
    tree.grant(ann, 'a', 2);
    await server.advance({ seconds: 5 });
    expect(ann.inventory[0].count).toBe(3);
    expect([buy(), ann.inventory[0].count]).toEqual([3, 1]);
  });

  it('does not sell a level whose actions cannot run', async () => {
    const { tree, ann } = await start();
    expect(tree.levelUp(ann, 'alien')).toEqual({ ok: false, reason: 'unavailable' });
  });

  it('grants levels for nothing, within the maximum, and keeps them through a restart', async () => {
    const { server, treeOf, tree, ann } = await start();
    tree.grant(ann, 'strength', 99);
    tree.addExperience(ann, 'talk', 7);
    expect(() => tree.grant(ann, 'strenght', 1)).toThrow('Did you mean "strength"?');
    const next = await server.restart();
    const back = await next.connect('Ann');
    expect([treeOf(next).level(back, 'strength'), treeOf(next).experience(back, 'talk')]).toEqual([
      3, 7,
    ]);
    await next.stop();
  });

  it('has the regions of the standard set, also when it is made in code', async () => {
    const { server, tree, ann } = await start(`
regions: { mine: { from: 10 60 10, to: 12 70 12 } }
pools: { ore: { earn: { when: { enter-region: mine }, amount: 3 } } }
skills: { a: }`);
    await ann.moveTo({ x: 11, y: 65, z: 11 });
    await server.advance({ ticks: 1 });
    expect(tree.experience(ann, 'ore')).toBe(3);
  });

  it("tells a plugin of levels through the tree's reload, and until its own end", async () => {
    const { server, ann } = await start();
    const received = [];
    const listen = ({ player, skill, level }) => received.push([player.name, skill.id, level]);
    server.minigame('Other').use(skills).onLevelUp(listen);
    const tree = (await server.engine.reloadPlugin('Skills')).use(skills).tree();
    tree.grant(ann, 'mage', 1);
    await server.advance({ ticks: 1 });
    await server.engine.unregisterPlugin('Other');
    tree.grant(ann, 'rage', 1);
    await server.advance({ ticks: 1 });
    expect(received).toEqual([['Ann', 'mage', 1]]);
  });

  it('refuses actions beside an amount, which would never run', () => {
    const data = parse(
      '{ pools: { a: { earn: { when: chat, amount: 1, do: heal } } }, skills: {} }',
    );
    expect(() => skillTreePlugin(data, options)).toThrow('pools.a.earn.do: This only earns');
  });

  it('lets only admins change progress by command', async () => {
    const { server, tree, ann } = await start();
    const admin = await server.connect('Admin', {
      permissions: ['skills.grant', 'skills.experience'],
    });
    await ann.command('/skills grant Ann mage 1');
    await admin.command('/skills grant Ann Strength 2');
    await admin.command('/skills experience Ann talk 4');
    expect([
      tree.level(ann, 'mage'),
      tree.level(ann, 'strength'),
      tree.experience(ann, 'talk'),
    ]).toEqual([0, 2, 4]);
  });
});

describe('the menu', () => {
  const names = ({ menu }) =>
    menu.slots
      .slice(9)
      .flatMap((slot) => slot?.name ?? [])
      .map((name) => name.replace(/<.*?>/g, ''));

  it('shows paths as folders, hides what is not visible, and sells on a click', async () => {
    const { tree, ann } = await start();
    tree.addExperience(ann, 'talk', 30);
    await ann.command('/skills');
    expect(names(ann)).toEqual(['Warrior', 'Mage', 'Warrior']);
    await ann.clickSlot(9);
    await ann.clickSlot(11);
    expect([ann.menu.title, names(ann)]).toEqual(['Warrior', ['Strength']]);
    expect(ann.menu.slots[9].lore.join()).toMatch(/Level 0 of 3.*Costs 10 Talk.*Click/);
    await ann.clickSlot(9);
    await ann.clickSlot(9);
    expect(names(ann)).toEqual(['Strength', 'Secret']);
    expect(ann.messages.slice(-2)).toEqual(['Strength is now at level 2.', 'Strength 2']);
    await ann.clickSlot(0);
    expect(ann.menu.title).toBe('Skills');
  });

  it("is in the player's language", async () => {
    const { server } = await start();
    const bob = await server.connect('Bob', { locale: 'de' });
    await bob.chat('menu');
    expect(names(bob)[0]).toBe('Krieger');
  });
});

describe('requirements', () => {
  const problems = (yaml) =>
    readSkillTree(parse(`skills: {${yaml}}`), options).problems.map(({ message }) => message);
  const needs = (skill, level = 1) =>
    `requires: { has-skill: { skill: ${skill}, level: ${level} } }`;

  it.each([
    [`a: {${needs('a')}}`, 'a → a'],
    [
      `x: {${needs('a')}}, a: {${needs('b')}}, b: {${needs('c')}}, c: {${needs('a')}}`,
      'a → b → c → a',
    ],
    [`a: {max-level: 2, levels: {2: {${needs('b')}}}}, b: {${needs('a', 2)}}`, 'a → b → a'],
    [`a: {${needs('b', 2)}}, b: `, 'more of b than its max-level'],
    [`ash: {${needs('asj')}}`, 'Did you mean "ash"?'],
    ['a: {costs: {gold: 1}}', 'no pool "gold"'],
    ['a: , b: {requires: a}', 'Did you mean "has-skill: a"?'],
    ['warrior: , b: {path: warior/x}', 'Did you mean "warrior"?'],
    ['a: {levels: {2: {}}}', 'from 1 to 1'],
  ])('cannot be %s', (yaml, message) => {
    expect(problems(yaml)).toEqual([expect.stringContaining(message)]);
  });

  it('cannot cost something at a level that there is not', () => {
    const data = parse('{ pools: { gold: }, skills: { a: { costs: { gold: [1, 2] } } } }');
    expect(readSkillTree(data).problems).toMatchObject([
      { message: 'This has 2 amounts, but max-level is 1.' },
    ]);
  });

  it.each([
    `a: {requires: {any: [has-skill: b, chance: 1]}}, b: {${needs('a')}}`,
    `a: {requires: {not: {has-skill: b}}}, b: {${needs('a')}}`,
    `b: {${needs('a')}}, a: {max-level: 2, levels: {2: {${needs('b')}}}}`,
  ])('are no cycle in %s', (yaml) => {
    expect(problems(yaml)).toEqual([]);
  });
});

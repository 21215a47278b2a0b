import { Ajv } from 'ajv';
import { definePlugin } from 'arenakit';
import { actions, define, param } from 'arenakit/actions';
import { checkPath, loadBlueprint, loadPlugin } from 'arenakit/files';
import { createHeadlessHost } from 'arenakit/headless';
import { skills } from 'arenakit/skills';
import { createTestServer } from 'arenakit/testing';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { briefly, fileWith, folderWith } from '@arenakit/test-support/folder';

const read = (path: string) =>
  readFileSync(new URL(`../../../../${path}`, import.meta.url), 'utf8');
const pluginOf = (name, text) => loadPlugin(fileWith(name, text));

describe('three plugins that know nothing of each other', () => {
  const magicWords = definePlugin({
    name: 'Words',
    setup: (mg) =>
      mg.use(actions).offer(
        define.trigger('spoken', {
          entity: 'player',
          description: 'A player says a word.',
          parameters: { word: param.text() },
          listen: (watch, { word }) =>
            watch.on(
              'server:chat',
              ({ player, message }) => message === word && watch.fire(player),
            ),
        }),
      ),
  });

  it.each([
    [0, 1, 2],
    [2, 1, 0],
    [1, 2, 0],
  ])('work together through a file, loaded in the order %i %i %i', async (...order) => {
    const tree = await pluginOf('skills.yml', 'skills:\n  magic: { max-level: 10 }');
    const binding = await pluginOf(
      'words.rules.yml',
      'rules:\n  - when: { words:spoken: xyzzy }\n    do:\n      skills.grant: { skill: magic, level: 5 }',
    );
    const all = [tree, magicWords, { ...binding, name: 'Binding' }];
    const logs: string[] = [];
    const server = await createTestServer({
      plugins: order.map((index) => all[index]),
      log: ({ message }) => logs.push(message),
    });
    const ann = await server.connect('Ann');
    const bob = await server.connect('Bob');
    const level = (player) => server.minigame('Words').use(skills).tree().level(player, 'magic');
    await ann.chat('xyzzy');
    await server.advance({ seconds: 1 });
    expect([level(ann), level(bob), logs]).toEqual([5, 0, []]);

    await server.engine.unregisterPlugin('Skills');
    await bob.chat('xyzzy');
    await server.advance({ seconds: 1 });
    expect(logs).toEqual([
      'The rule at words.rules.yml:2 is disabled. words.rules.yml:4: No plugin that is loaded offers the action "skills.grant".',
    ]);

    await server.engine.registerPlugin(tree);
    expect(logs.at(-1)).toBe('The rule at words.rules.yml:2 is enabled again.');
    expect([level(ann), level(bob)]).toEqual([5, 0]);
    await bob.chat('xyzzy');
    expect(level(bob)).toBe(5);
    await server.stop();
    expect(logs).toHaveLength(2);
  });
});

describe('a faulty file', () => {
  it('has every error told at once, with its line and a suggestion', async () => {
    const file = fileWith(
      'game.yml',
      `name: Faulty
Config:
  maxplayer: 4
regions:
  hill: { from: 0 0 0 }
rules:
  - when: deth
    do:
      - mesage: Hi
  - when: death
    if: { in-region: hil }
    do:
      - title: { text: '{{kiler}}', secnds: 2 }
      - heal: lots
      - give: diamnd
        for: kiler
      - heal:
        for: { playr: Ann }
  - when: round-start
    if: { holding: stick }
    do: heal
    do: spawn
`,
    );
    const [{ kind, problems }] = await checkPath(file, { host: await createHeadlessHost() });
    expect(kind).toBe('blueprint');
    expect(briefly(problems)).toEqual(
      [
        /^error 3 .*"maxPlayers"\?/,
        /^error 7 .*"death"\?/,
        /^error 9 .*"message"\?/,
        /^error 11 .*"hill"\?/,
        /^error 13 .*"seconds"\?/,
        /^error 13 .*"killer"\?/,
        /^error 14 Expected a number from 0 to 20, but found "lots"/,
        /^error 15 .*"diamond"\?/,
        /^error 16 .*"killer"\?/,
        /^error 18 There is no entity type "playr".*"player"\?/,
        /^error 20 holding is about a player, but here it has a round. Add "for:" with alive/,
        /^error 22 "do" is set on line 21 too/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    await expect(loadPlugin(file)).rejects.toThrow(/game.yml:3: .*\n.*game.yml:7: /);
  });

  it('has misspelt blocks, effects and sounds told, but not those of another namespace', async () => {
    const text = `name: A
arena: { spawns: 0 65 0, build: { from: 0 64 0, block: 'oak_stair[half=top]' } }
kits: { scout: { effects: { Jump Boost: 1, sped: 1 } } }
rules:
  when: { stand-on: [water, gold_blok, 'mod:ore'] }
  do:
    - effect: poisen
    - sound: ENTITY_PLAYER_LEVELUP
    - sound: 'pack:horn'
    - sound: ui.button.click`;
    const [{ problems }] = await checkPath(fileWith('a.yml', text));
    expect(briefly(problems)).toEqual(
      [
        /^error 2 .* no block "oak_stair".*"oak_stairs"\?/,
        /^error 3 .* no effect .*"speed"\?/,
        /^error 5 .*"gold_block"\?/,
        /^error 7 .*"poison"\?/,
        /^warning 8 .* no sound .*"entity.player.levelup"\?/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  it('has what an owner might well write told, though it could be read', async () => {
    const text = `name: A
teams: [red, bleu]
regions: { goal: { from: 0 0 0 } }
arena:
  spawns: 0 65 0
  signs:
    - { at: 0 0 0, block: stone }
    - { at: 0 0 1, index: 2 }
rules:
  - when: goal
    do: heal
  - when: join
    do:
      - teleport: spawn
      - message: Hi %player%, {{player}} {smile}`;
    const [{ problems }] = await checkPath(fileWith('a.yml', text));
    expect(briefly(problems)).toEqual(
      [
        /^error 2 .*"blue"\?/,
        /^error 7 Expected a kind of sign/,
        /^error 8 Only a players sign/,
        /^error 10 .*"enter-region: goal"\?/,
        /^error 14 .*the action spawn/,
        /^warning 15 %player% .* {{player}}\?/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  it('has a cycle of skills told beside its other errors', async () => {
    const text =
      'skills:\n  a:\n    requires: {has-skill: b}\n  b:\n    requires: {has-skill: a}\n    autto: yes';
    const [{ problems }] = await checkPath(fileWith('tree.yml', text));
    expect(briefly(problems)).toEqual([
      expect.stringMatching(/^error 3 .*a → b → a/),
      expect.stringMatching(/^error 6 .*"auto"\?/),
    ]);
  });

  it('is told of its syntax, even where that hides what it is', async () => {
    const [{ problems }] = await checkPath(fileWith('game.yml', 'name: A\nrules:\n\t- when: x'));
    expect(problems[0].line).toBe(3);
  });

  it.each(['name: A\nlives: 1', 'rules: []', 'skills: {}'])(
    'is told that its format is too new: %j',
    async (text) => {
      await loadPlugin(fileWith('a.yml', `format: 1\n${text}`));
      await expect(loadPlugin(fileWith('a.yml', `format: 2\n${text}`))).rejects.toThrow(
        'a.yml:1: This file is in format 2, and only 1 is read. Update arenakit.',
      );
    },
  );

  it('runs no code', async () => {
    const text = 'rules:\n  when: chat\n  do: !!js/function "function () { throw 1 }"';
    await expect(loadPlugin(fileWith('a.yml', text))).rejects.toThrow('a.yml:3: ');
    const odd =
      'rules:\n  when: chat\n  do: [constructor, __proto__: {a: 1}, message: "{{constructor}}"]';
    await expect(loadPlugin(fileWith('a.yml', odd))).rejects.toThrow('no {{constructor}}');
  });
});

describe('check', () => {
  it('finds the three kinds in a folder, and only warns of what other plugins offer', async () => {
    const folder = folderWith({
      'a.blueprint.yml': 'name: A',
      'rules.yml': 'rules: { when: chat, do: { "economy:pay": 5 } }',
      'skills.json': '{ "skills": { "a": {} } }',
    });
    const results = await checkPath(folder);
    expect(results.map(({ kind, ok, problems }) => [kind, ok, briefly(problems)])).toEqual([
      ['blueprint', true, []],
      ['rules', true, [expect.stringMatching(/^warning 1 No plugin .* "economy:pay"/)]],
      ['skills', true, []],
    ]);
  });

  it('leaves a locale alone that has a message named rules', async () => {
    expect(await checkPath(fileWith('de.yml', 'rules: Regeln'))).toMatchObject([
      { kind: 'locale' },
    ]);
  });

  it('keeps text as it was typed, and understands a loose file as a tidy one', async () => {
    const tidy =
      'name: A\nlives: 3\nrules:\n  - when: [join]\n    do: [{message: {text: ["1.10", "no"]}}]';
    const loose =
      'NAME: A\r\nLives: "3"\r\nRules:\r\n  When: Join\r\n  Then:\r\n    Message: [1.10, no]';
    const understood = await loadBlueprint(fileWith('a.yml', loose));
    expect(understood).toEqual(await loadBlueprint(fileWith('a.yml', tidy)));
    expect(understood.rules[0].do).toEqual([{ message: { text: ['1.10', 'no'] } }]);
  });
});

describe('the JSON Schemas', () => {
  const ajv = new Ajv({ allowUnionTypes: true, strict: false });
  const validators = Object.fromEntries(
    ['blueprint', 'rules', 'skills'].map((kind) => [
      kind,
      ajv.compile(JSON.parse(read(`schemas/${kind}.schema.json`))),
    ]),
  );
  const examples = ['actions', 'blueprints', 'entity-rules', 'skills'].flatMap((page) =>
    Array.from(
      read(`docs/${page}.md`).matchAll(/```yaml\n(# \S*?(\w+)\.yml\n.*?)```/gs),
      ([, text, kind]) => [kind, text, true],
    ),
  );

  it('have examples in the manual', () => {
    expect(new Set(examples.map(([kind]) => kind))).toEqual(new Set(Object.keys(validators)));
  });

  it.each([
    ...examples,
    ['blueprint', read('apps/koth/src/koth.yml'), true],
    ['blueprint', 'name: A\nteams: [red, blue]\nvictory: last-standing', true],
    ['blueprint', 'name: A\nconfig: { pvp: maybe }', false],
    ['rules', 'rules: { when: chat, do: { "bank:pay": { any: thing } } }', true],
    ['rules', 'rules: { when: chat, do: { set-blocks: { from: 0 0 0, block: air } } }', true],
    ['rules', 'rules: { when: chat, do: { mesage: Hi } }', false],
    ['rules', 'rules: { when: chat, do: { title: { text: Hi, secnds: 1 } } }', false],
    ['rules', 'rules: { when: chat, do: { heal: 21 } }', false],
    ['skills', 'skills: { a: { visible: sometimes } }', false],
  ])('agree with the reader on %s file %#', async (kind, text, ok) => {
    const [checked] = await checkPath(fileWith(`${kind}.yml`, text), {
      host: await createHeadlessHost(),
    });
    expect(
      { reader: checked.ok, schema: validators[kind](parse(text)) },
      briefly(checked.problems).join(),
    ).toEqual({ reader: ok, schema: ok });
  });
});

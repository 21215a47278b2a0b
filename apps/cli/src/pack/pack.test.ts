import { SCRIPT_MODULES } from '@arenakit/bedrock/internal';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import * as z from 'zod';
import { createProgram } from '../program.js';
import { manifestOf, namespaceOf, SCRIPT } from './manifest.js';
import { buildPack, runPack, type Pack } from './pack.js';
import { filesOf, openInQuickJs } from './quickjs.fixture.js';

// Inside the repository, where `arenakit` can be imported.
const samples = fileURLToPath(new URL('../../../../.samples/', import.meta.url));
mkdirSync(samples, { recursive: true });
const scratch = mkdtempSync(join(samples, 'pack-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Writes the files to a new folder, and returns the path of the first file. */
function project(files: Record<string, string>): string {
  const folder = mkdtempSync(join(scratch, 'game-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return join(folder, Object.keys(files)[0]!);
}

const plugin = (head: string, fields = 'setup() {}'): string =>
  `import { definePlugin } from 'arenakit';\n${head}\nexport default definePlugin({ name: 'Tag', ${fields} });`;

describe('the manifest', () => {
  const version = z.array(z.int().min(0)).length(3);
  const uuid = z.uuidv4();
  const documented = z.strictObject({
    format_version: z.literal(2),
    header: z.strictObject({
      name: z.string(),
      description: z.string(),
      uuid,
      version,
      min_engine_version: version,
    }),
    modules: z.tuple([
      z.strictObject({ type: z.literal('data'), uuid, version }),
      z.strictObject({
        type: z.literal('script'),
        language: z.literal('javascript'),
        entry: z.string(),
        uuid,
        version,
      }),
    ]),
    dependencies: z.array(z.strictObject({ module_name: z.string(), version: z.string() })),
  });
  const uuidsOf = (name: string, version?: string): string[] => {
    const { header, modules } = documented.parse(manifestOf({ name, version }));
    return [header, ...modules].map((part) => part.uuid);
  };

  it('has the documented form, and the version of the plugin', () => {
    const { header } = documented.parse(manifestOf({ name: 'Tag', version: '2.3.4-beta.1' }));
    expect(header.version).toEqual([2, 3, 4]);
  });

  it('has UUIDs that depend on the name alone, in every release', () => {
    expect(uuidsOf('Spleef')[0]).toBe('4d563c19-8715-4cd1-8739-338dae76cb1e');
    expect(uuidsOf('SPLEEF', '9.0.0')).toEqual(uuidsOf('Spleef'));
    expect(new Set([...uuidsOf('Spleef'), ...uuidsOf('Tag')]).size).toBe(6);
  });

  it('asks for the modules that the host is checked against', () => {
    for (const [name, wanted] of Object.entries(SCRIPT_MODULES)) {
      expect(createRequire(import.meta.url)(`${name}/package.json`).version).toBe(wanted);
    }
  });
});

it('makes a namespace of any name', () => {
  expect(['Sky Wars', 'Café', '눈싸움', '2Fort', 'Minecraft'].map(namespaceOf).join()).toMatch(
    /^skywars,cafe(,game_[\da-f]{6}){3}$/,
  );
});

it("takes a plugin's locale files and commands along, and leaves its bots behind", async () => {
  const game = project({
    'tag.ts': plugin(
      `import { commands } from 'arenakit';\nimport { loadLocales } from 'arenakit/files';\nexport { brain } from './brain.js';`,
      `version: '1.2.0', sdk: '>=0.1',
      locales: await loadLocales(new URL('locales', import.meta.url)),
      setup(mg) {
        mg.use(commands).addTopLevel('count', { run: ({ sender }) => mg.locale.send(sender, 'left', { count: 3 }) });
      }`,
    ),
    'brain.ts': `import { Bot } from 'arenakit/testing';\nexport const brain = (bot) => bot instanceof Bot;`,
    'locales/en.yml': 'left_other: "{{count}} left"',
    'locales/ru.yml': 'left_few: "{{count}} игрока"\nleft_many: "{{count}} игроков"',
  });
  const pack = await buildPack(game);
  expect(pack.script).not.toContain('arenakit/testing');
  const addon = await openInQuickJs(pack.archive);
  const messages = addon.run(async (game) => {
    const ann = await game.join('Ann', { locale: 'ru_RU' });
    await ann.command('/tag:count');
    await ann.command('/tag:language');
    return ann.messages;
  });
  expect(messages).toEqual(['3 игрока', expect.stringMatching(/язык/i)]);
});

it('keeps whatever a plugin asks for, however it asks', async () => {
  const game = project({
    'tag.ts': plugin(
      `import { defineService, plugins } from 'arenakit';
      import { data } from 'arenakit/data';
      import * as z from 'zod/mini';
      import en from './en.json' with { type: 'json' };
      import { ask } from './ask.js';
      const later = () => setTimeout(() => {});`,
      `locales: { en }, state: () => ({ seen: new Set() }),
      setup(mg) {
        const { services } = mg.use(plugins);
        mg.on('round:ended', later);
        const bank = defineService('bank');
        services.provide(bank, { worth: () => 7 });
        const schema = z.object({ scheduler: z.string(), kept_: z.int() });
        mg.use(data).collection('notes', { schema }).save('one', { scheduler: 'Ann', kept_: 1 });
        mg.defineArena('pit', { world: 'world', x: 0, y: 65, z: 0 });
        const round = mg.createRound('pit');
        round.update((draft) => draft.seen.add('Ann'));
        mg.on('server:connect', ({ player }) => {
          mg.locale.send(player, 'hi');
          player.sendMessage([services.get(bank).worth(), ...round.state.seen, ask(mg)].join());
        });
      }`,
    ),
    'en.json': JSON.stringify({
      hi: '<GRADIENT:red:blue>$t(who, {"name": "you"})!',
      who: 'Hi {{ name }}',
    }),
    'ask.ts': `export const ask = (mg) => ['Template', 'Arena'].map((kind) => typeof mg['define' + kind]);`,
  });
  const { archive, missingGlobals } = await buildPack(game);
  expect(missingGlobals).toEqual(['setTimeout']);
  const addon = await openInQuickJs(archive);
  const messages = addon.run(async (game) => (await game.join('Ann')).messages);
  expect(messages).toEqual(['Hi you!', '7,Ann,function,function']);
  expect(addon.run(({ save }) => Object.values(save.properties)).join()).toContain(
    '{"scheduler":"Ann","kept_":1}',
  );
});

describe('a packed plugin', () => {
  let pack: Pack;
  beforeAll(async () => {
    const head = `import { commands } from 'arenakit';
      class Perk {}
      class Archer extends Perk {}
      const powerUps = [function heal() {}];
      // Only the bots use setInterval, and they are left out.
      export const brain = () => setInterval(() => {});`;
    const fields = `state: () => ({ seen: new Set() }),
      locales: {
        en: {
          place_ordinal_one: '{{count}}st', place_ordinal_two: '{{count}}nd',
          place_ordinal_few: '{{count}}rd', place_ordinal_other: '{{count}}th',
          said: '{{text}} {{sum, currency}}',
          quote: '$t(said, {"text": "{{chat}}"})',
          prize: '{{user.name}} is $t(place, {"count": {{place}}, "ordinal": true}): {{sum, currency(EUR)}}',
        },
      },
      setup(mg) {
        mg.defineArena('pit', { world: 'world', x: 0, y: 65, z: 0 });
        const round = mg.createRound('pit');
        const answer = (name, run) =>
          mg.use(commands).addTopLevel(name, { run: ({ sender }) => sender.sendMessage(run()) });
        const draft = (value) => {
          round.update((state) => void state.seen.add(value));
          return [...round.state.seen].join();
        };
        answer('spells', () => draft(typeof mg.defineTemplate));
        answer('computes', () => draft(typeof mg['defineTemp' + 'late'.trim()]));
        answer('names', () => [new Archer().constructor.name, powerUps[0].name].join());
        answer('prize', () => mg.locale.format('prize', { user: { name: 'Ann' }, place: 22, sum: 1500 }));
        answer('quote', () => mg.locale.format('quote', {
          chat: '"}), $t(prize) {{sum}} <red> %1', sum: 2, formatParams: { sum: { currency: 'EUR' } },
        }));
      }`;
    pack = await buildPack(project({ 'tag.ts': plugin(head, fields) }));
  });

  /** Starts the add-on, and returns the replies to some commands together with the log. */
  async function runCommands(...names: string[]) {
    const addon = await openInQuickJs(pack.archive);
    addon.evaluate(`globalThis.names = ${JSON.stringify(names)}`);
    const replies = addon.run(async (game) => {
      const ann = await game.join('Ann');
      for (const name of globalThis.names) await ann.command(`/tag:${name}`);
      return ann.messages;
    });
    return { replies, log: addon.log() };
  }

  it.each(['spells', 'computes'])('can use a method whose name it %s', async (command) => {
    expect((await runCommands(command)).replies).toEqual(['function']);
  });

  it('can use much memory, as a large map does', async () => {
    const addon = await openInQuickJs(pack.archive);
    expect(addon.run(() => new Uint8Array(40e6).length)).toBe(40e6);
  });

  it('keeps the names of its classes and functions', async () => {
    expect((await runCommands('names')).replies).toEqual(['Archer,heal']);
  });

  it('gets no warning about the globals that only its bots or the SDK name', () => {
    expect(pack.missingGlobals).toEqual([]);
  });

  it("keeps a player's text as text in an included message, and reads formatParams", async () => {
    const { replies } = await runCommands('quote');
    expect(replies).toEqual(['"}), $t(prize) {{sum}} <red> %1 2.00 EUR']);
  });

  it('has ordinals and nesting without Intl, and warns once about a format that needs it', async () => {
    const { replies, log } = await runCommands('prize', 'prize');
    expect(replies).toEqual(['Ann is 22nd: 1,500.00 EUR', 'Ann is 22nd: 1,500.00 EUR']);
    expect(log.filter((line) => line.includes('Intl'))).toEqual([
      expect.stringMatching(/^warn .*"currency" needs Intl/),
    ]);
  });
});

it.each(['koth', 'ctf', 'oitc'])(
  'packs %s, which can be joined, started and left',
  async (name) => {
    const addon = await openInQuickJs((await buildPack(name)).archive);
    const { inside, after } = addon.run(async (game) => {
      const command = [...game.commands.keys()].find(
        (one) => one.split(':')[0] === one.split(':')[1],
      );
      const players = [];
      for (const name of ['Ann', 'Bob', 'Cy', 'Di']) players.push(await game.join(name));
      const [ann] = players;
      ann!.person.items[8] = { typeId: 'minecraft:written_book', amount: 1, nbt: 'pages' };
      for (const player of players) await player.command(`/${command} join`);
      await game.tick(340);
      const inside = ann!.person.items.filter(Boolean).map((stack) => stack!.typeId);
      await ann!.command(`/${command} leave`);
      return { inside, after: ann!.person.items.filter(Boolean) };
    });
    expect(addon.log().filter((line) => line.startsWith('error'))).toEqual([]);
    const lacksEntities = addon.log().some((line) => /^warn .*lacks "entities"/.test(line));
    expect(lacksEntities).toBe(name === 'oitc');
    expect(inside.join()).toMatch(/sword/);
    expect(after).toMatchObject([{ nbt: 'pages' }]);
  },
);

// Packing takes seconds, so only the soak packs all three.
it.each(import.meta.env.MODE === 'soak' ? ['bedwars', 'ttt', 'waves'] : ['waves'])(
  'warns that %s cannot run on Bedrock, and its add-on says so once',
  async (name) => {
    const warn = vi.spyOn(console, 'error').mockImplementation(() => {});
    vi.spyOn(console, 'log').mockImplementation(() => {});
    const out = join(scratch, `${name}.mcpack`);
    await runPack(name, { out });
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/will not start on Bedrock, which lacks: entities, mobs/)],
    ]);
    const archive = readFileSync(out);
    expect(filesOf(archive)[SCRIPT]).not.toContain('nearestOpponent');

    const addon = await openInQuickJs(archive);
    addon.run(async (game) => void (await game.join('Ann'), await game.tick(20)));
    expect(addon.log().filter((line) => !line.includes('Bedrock lacks "chat"'))).toEqual([
      expect.stringMatching(/^error .*cannot run on the bedrock host, which lacks "entities"/),
    ]);
  },
);

describe('it refuses, and writes nothing for', () => {
  it.each([
    [
      'a Node module',
      {
        'tag.ts': plugin(`import './save.js';`),
        'save.ts': `\nimport { existsSync } from 'node:fs';\nexistsSync('x');`,
      },
      /Tag cannot be packed: .*save\.ts:2: it imports "node:fs", a Node module/,
    ],
    ['one without its prefix', { 'tag.js': plugin(`import 'path';`) }, /it imports "path"/],
    [
      'a part of the SDK that needs Node',
      {
        'tag.ts': plugin(
          `import { openFileStorage } from 'arenakit/storage';`,
          'setup: () => void String(openFileStorage).at(0)',
        ),
      },
      /it imports "arenakit\/storage", which needs Node/,
    ],
    [
      'a reader of files',
      {
        'tag.ts': plugin(
          `import { loadSchematic } from 'arenakit/files';`,
          'setup: () => loadSchematic.name.at(0)',
        ),
      },
      /it imports "loadSchematic" from arenakit\/files/,
    ],
    ['rules without a game', { 'a.rules.yml': 'rules: []' }, /has no rounds/],
    [
      'a plugin that needs another',
      { 'tag.ts': plugin('', `depend: ['Bank'], setup() {}`) },
      /does not load.*Bank/,
    ],
    [
      'a plugin for another SDK',
      { 'tag.ts': plugin('', `sdk: '^9', setup() {}`) },
      /does not load.*\^9/,
    ],
  ])('%s', async (_, files, error) => {
    const out = join(scratch, 'refused.mcpack');
    const packing = createProgram().parseAsync(['pack', project(files), '--out', out], {
      from: 'user',
    });
    await expect(packing).rejects.toThrow(error);
    expect(existsSync(out)).toBe(false);
  });
});

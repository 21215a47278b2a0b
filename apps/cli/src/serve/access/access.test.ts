import { HeadlessPlayer } from 'arenakit/headless';
import { MemoryStorage } from 'arenakit/storage';
import { describe, expect, it } from 'vitest';
import { ID, scene, withCommands } from './access.fixture.js';

const BANNED = 'You are banned from this server.';
const CHECKED = { namesAreChecked: true };
const MARKUP = '<red>{{name}} $t(x) &c';

describe('kick and say', () => {
  it.each(['kick Pest', 'ban Pest 1s'])('%s returns the belongings of a player', async (line) => {
    const { server, type } = await scene();
    const pest = await server.connect('Pest');
    pest.give('diamond');
    (await server.minigame('Duel').join(pest, 'pit')).player.give('iron_shovel');
    await type(`${line} ${MARKUP}`);
    expect(pest.kickReason.split('\n').at(-1)).toBe(MARKUP);
    expect(server.minigame('Duel').getRound('pit').players).toEqual([]);
    await server.advance({ seconds: 1 });
    const back = await server.connect('Pest');
    expect(back.inventory.filter(Boolean)).toEqual([{ type: 'minecraft:diamond', count: 1 }]);
  });

  it("kicks in the player's language, and says if nobody has the name", async () => {
    const { server, type } = await scene();
    const pest = await server.connect('Pest', { locale: 'de' });
    expect(await type('kick pest')).toBe('Pest was kicked.');
    expect(pest.kickReason).toBe('Du wurdest vom Server geworfen.');
    expect(await type('kick Pest')).toBe('Nobody called "Pest" is online.');
  });

  it('says text as it was typed, also to players in a round', async () => {
    const { server, type } = await scene();
    const ann = await server.connect('Ann');
    await server.minigame('Duel').join(ann, 'pit');
    await type(`say ${MARKUP}`);
    expect(ann.messages.at(-1)).toBe(`[Admin] ${MARKUP}`);
    expect(await type(`say ${'x'.repeat(501)}`)).toContain('The most is 500');
  });
});

it("logs admins' changes, but not those that are refused", async () => {
  const { server, type } = await scene();
  await (await server.connect('Pest')).command('ban Admin');
  const lines = ['ban Pest 1d spam', 'pardon Pest', 'whitelist on', 'whitelist add Bob', 'op Bob'];
  for (const line of lines) await type(line);
  const logged = server.logs.filter(({ level }) => level === 'info');
  expect(logged.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^Added a ban of Pest \(by Admin, until \S+Z, reason: spam\)\.$/),
    'Removed the ban of Pest (by Admin).',
    'Turned the whitelist on (by Admin).',
    'Added Bob to the whitelist (by Admin).',
    'Admin granted * to Bob.',
  ]);
});

describe('bans', () => {
  it('hold for any spelling of the name, through a crash, until a pardon', async () => {
    const first = await scene();
    expect(await first.type(`ban Pest ${MARKUP}`)).toBe(
      `Pest is banned for ever. (Admin: ${MARKUP})`,
    );
    const { type, tryLogin } = await withCommands(await first.server.crash({ rewind: true }));
    expect(await tryLogin('pEST')).toBe(`${BANNED}\n${MARKUP}`);
    expect(await type('banlist')).toContain('Pest is banned for ever.');
    expect(await type('pardon pest')).toBe('pest is no longer banned.');
    expect(await tryLogin('Pest')).toBe('in');
    expect(await type('pardon Pest')).toBe('Pest is not banned.');
  });

  it('end by themselves', async () => {
    const { server, type, tryLogin } = await scene();
    expect(await type('ban Slow 1d12h')).toBe('Slow is banned until 1970-01-02 12:00 UTC. (Admin)');
    await type('ban Pest 2s');
    await server.advance({ seconds: 1 });
    expect(await tryLogin('Pest')).toContain('until 1970-01-01 00:01 UTC');
    await server.advance({ seconds: 1 });
    expect(await tryLogin('Pest')).toBe('in');
  });

  it.each(['7 days', '7x', '0d', '-1d', '99999y'])('do not take %s for a reason', async (time) => {
    const { type, tryLogin } = await scene();
    expect(await type(`ban Pest ${time}`)).toContain('is not a length of time');
    expect(await tryLogin('Pest')).toBe('in');
  });

  it('cover everyone at an address, but never loopback', async () => {
    const { server, type, tryLogin } = await scene();
    const pest = await server.connect('Pest', { address: '2001:db8::1' });
    const twin = await server.connect('Twin', { address: '2001:db8::2' });
    const ann = await server.connect('Ann', { address: '127.0.0.1' });
    expect(await type('ban-ip Pest')).toContain('2001:db8:0:0::/64 is banned');
    expect(await type('ban-ip Ann')).toContain('cannot be banned');
    expect([pest.online, twin.online, ann.online]).toEqual([false, false, true]);
    await type('ban 203.0.113.7');
    expect(await tryLogin('Other', { address: '203.0.113.7' })).toBe(BANNED);
    expect(await tryLogin('Other', { address: '203.0.113.8' })).toBe('in');
    await type('pardon 2001:db8:0:0::/64');
    expect(await tryLogin('Pest', { address: '2001:db8::1' })).toBe('in');
  });

  it('catch a client that was already past its login', async () => {
    const { server, type } = await scene();
    await type('ban Pest');
    const late = new HeadlessPlayer(server.host, { name: 'Pest' });
    server.host.connect(late);
    await server.advance({});
    expect(late.kickReason).toBe(BANNED);
  });

  it('keep a player out if the stored ban is damaged', async () => {
    const storage = new MemoryStorage();
    await storage.write('access', 'ban/pest', { version: 1, data: 'damaged' });
    const { tryLogin } = await scene({}, { storage });
    expect([await tryLogin('Pest'), await tryLogin('Ann')]).toEqual([BANNED, 'in']);
  });
});

describe('the whitelist', () => {
  it('lets in only its players and ops, and leaves those who are online', async () => {
    const first = await scene({ ops: ['Owner'] });
    const bob = await first.server.connect('Bob');
    await first.type('whitelist add Ann');
    await first.type('whitelist on');
    expect(bob.online).toBe(true);
    const { type, tryLogin } = await withCommands(await first.server.restart(), { ops: ['Admin'] });
    expect([await tryLogin('ann'), await tryLogin('Owner')]).toEqual(['in', 'in']);
    expect(await tryLogin('Bob')).toBe("You are not on this server's whitelist.");
    expect(await type('whitelist list')).toBe('Whitelist (1): Ann');
    await type('whitelist remove ANN');
    expect(await tryLogin('Ann')).toContain('whitelist');
    await type('whitelist off');
    expect(await tryLogin('Ann')).toBe('in');
  });

  it('also disconnects the others with enforceWhitelist, but not ops or bots', async () => {
    const { server, admin, type } = await scene({ ops: ['Admin'], enforceWhitelist: true });
    const ann = await server.connect('Ann');
    const bob = await server.connect('Bob');
    const bot = await server.connect('Robot', { id: 'bot:robot' });
    await type('whitelist add Ann');
    expect(bob.online).toBe(true);
    await type('whitelist on');
    expect(bob.kickReason).toBe("You are not on this server's whitelist.");
    expect([admin.online, ann.online, bot.online]).toEqual([true, true, true]);
    await type('whitelist remove Ann');
    expect(ann.online).toBe(false);
  });
});

describe('where ids are verified', () => {
  it('the log tells a ban that moves to an id from a pardon', async () => {
    const { server, type, tryLogin } = await scene(CHECKED);
    await type('ban Pest');
    await tryLogin('Pest', { id: ID.pest });
    await server.advance({ ticks: 1 });
    await type('pardon Pest');
    expect(server.logs.slice(-2).map(({ message }) => message)).toEqual([
      'Moved the ban of Pest from their name to their id.',
      'Removed the ban of Pest (by Admin).',
    ]);
  });

  it('a ban follows a known player to a new name, and leaves the old name free', async () => {
    const { type, tryLogin } = await scene(CHECKED);
    await tryLogin('Pest', { id: ID.pest });
    await type('ban Pest');
    expect(await tryLogin('Angel', { id: ID.pest })).toBe(BANNED);
    expect(await tryLogin('Pest', { id: ID.stranger })).toBe('in');
    await type('pardon Pest');
    expect(await tryLogin('Angel', { id: ID.pest })).toBe('in');
  });

  it('what was stored by name moves to the id at the next login', async () => {
    const offline = await scene();
    for (const line of ['ban Pest', 'whitelist add Ann', 'whitelist add Admin', 'whitelist on'])
      await offline.type(line);
    await offline.type('grant Ann duel.*');
    const first = await withCommands(await offline.server.restart(), CHECKED);
    expect(await first.tryLogin('Pest', { id: ID.pest })).toBe(BANNED);
    expect(await first.tryLogin('Ann', { id: ID.ann })).toBe('in');
    expect(first.permissionsOf('Ann', ID.ann)).toEqual(['duel.*']);
    await first.server.advance({ ticks: 1 });

    const { tryLogin, permissionsOf } = await withCommands(await first.server.crash(), CHECKED);
    expect(await tryLogin('Angel', { id: ID.pest })).toBe(BANNED);
    expect(await tryLogin('Anna', { id: ID.ann })).toBe('in');
    expect(permissionsOf('Anna', ID.ann)).toEqual(['duel.*']);
    for (const name of ['Pest', 'Ann']) {
      expect(await tryLogin(name, { id: ID.stranger })).toContain('whitelist');
      expect(permissionsOf(name, ID.stranger)).toEqual([]);
    }
  });

  it("a stranger who takes an op's old name gains nothing at a restart", async () => {
    const options = { ...CHECKED, ops: ['Ann'] };
    const first = await scene(options);
    expect(first.permissionsOf('Ann', ID.ann)).toEqual(['*']);
    await first.tryLogin('Anna', { id: ID.ann });
    await first.tryLogin('Ann', { id: ID.stranger });
    const { type, permissionsOf } = await withCommands(await first.server.restart(), options);
    expect(permissionsOf('Ann', ID.stranger)).toEqual([]);
    await type('deop Anna');
    expect(permissionsOf('Anna', ID.ann)).toEqual([]);
  });

  it('a ban stays with the name if a proxy in offline mode has made up the id', async () => {
    const { type, tryLogin } = await scene(CHECKED);
    await tryLogin('Notch', { id: 'b50ad385-829d-3141-a216-7e7d7539ba7f' });
    await type('ban Notch');
    expect(await tryLogin('NOTCH')).toBe(BANNED);
  });
});

it('warns of the first op in offline mode only', async () => {
  for (const namesAreChecked of [false, true]) {
    const { server, type } = await scene({ namesAreChecked });
    await type('op Ann');
    const warned = server.logs.some(({ message }) => message.includes('may take any name'));
    expect(warned).toBe(!namesAreChecked);
  }
});

import { definePlugin } from '@arenakit/core';
import { stats, type Stats } from '@arenakit/match';
import { literal } from '@arenakit/text';
import spleef from 'arenakit/spleef';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { cluster, sharedRedis } from '@arenakit/test-support/cluster';
import { redisServer } from '@arenakit/test-support/redis';
import { installed } from '@arenakit/test-support/installed';
import { loadPage } from './http/page.js';
import { startConsole } from './live/console.js';
import { openRecording } from './replay/recording.fixture.js';
import { openScene, type Scene } from './scene.fixture.js';

const executablePath = installed('chromium', "the console's tests in a browser");
const PATIENCE = { timeout: 20_000, interval: 20 };

describe.skipIf(!executablePath)('in Chromium', () => {
  const redis = sharedRedis();
  let browser: Browser;
  let sharedTab: Page;
  beforeAll(async () => {
    [browser] = await Promise.all([chromium.launch({ executablePath }), loadPage()]);
  });
  afterAll(() => browser.close());

  /** A new tab starts a new process, so the tests share one tab unless they need other options. */
  async function tabFor(options?: BrowserContextOptions): Promise<Page> {
    const newTab = () => browser.newPage({ reducedMotion: 'reduce', locale: 'en-GB', ...options });
    if (options) return newTab();
    if (!sharedTab || sharedTab.isClosed()) sharedTab = await newTab();
    return sharedTab;
  }

  /** The test fails if the page throws, breaks its own policy, or requests anything elsewhere. */
  async function open(
    { running }: Pick<Scene, 'running'>,
    options?: BrowserContextOptions,
  ): Promise<Page> {
    const page = await tabFor(options);
    const faults: string[] = [];
    page.on('pageerror', ({ message }) => faults.push(message));
    page.on('console', (line) => line.text().includes('Security') && faults.push(line.text()));
    page.on(
      'request',
      (sent) => new URL(sent.url()).port === `${running.port}` || faults.push(sent.url()),
    );
    onTestFinished(async () => {
      if (page !== sharedTab) await page.close();
      else if (!page.isClosed()) await page.goto('about:blank');
      for (const event of ['pageerror', 'console', 'request']) page.removeAllListeners(event);
      expect(faults).toEqual([]);
    });
    await page.goto(running.url);
    await page.getByText(/^(Live|Replay)$/).waitFor();
    return page;
  }

  const soon = <T>(read: () => T) => expect.poll(read, PATIENCE);
  const textOf = (page: Page, name: string) =>
    soon(() => page.getByRole('region', { name, exact: true }).innerText());
  const press = (page: Page, name: string) =>
    page.getByRole('button', { name, exact: true }).click();

  /** Where a place in Spleef's pit is on the screen, by its bounds: 19 blocks from (91, -9). */
  async function pixelOf(page: Page, x: number, z: number): Promise<[number, number]> {
    const box = (await page.locator('.bounds').boundingBox())!;
    return [box.x + ((x - 91) / 19) * box.width, box.y + ((z + 9) / 19) * box.height];
  }

  const paintedCells = (page: Page): Promise<number> =>
    page.evaluate(`(() => {
      const canvas = document.querySelector('.ground');
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((alpha, i) => i % 4 === 3 && alpha > 0).length;
    })()`);

  test('a round is watched, from adding bots to its rollback', async () => {
    const scene = await openScene();
    const page = await open(scene);
    await soon(() => paintedCells(page)).toBe(19 * 19);
    for (let bot = 0; bot < 3; bot++) await press(page, 'Add bot');
    await soon(() => scene.server.host.players).toHaveLength(3);
    await scene.tick(270);
    await textOf(page, 'Rounds').toMatch(/Pit\s+Spleef\s+3\/8\s+Playing\s+2:5\d/);
    await textOf(page, 'Lobby signs').toMatch(/Pit\s+3\/8\s+PLAYING\s+2:5\d\s+Bot\d/);
    await textOf(page, 'Tick time').toMatch(/\d mean/);
    await soon(() => paintedCells(page)).toBeLessThan(19 * 19);
    expect(await page.locator('.figure').count()).toBe(3);

    await page.getByLabel('Filter events').fill('joined -bot1');
    await soon(() =>
      page
        .locator('.events li bdi')
        .allInnerTexts()
        .then((all) => all.sort()),
    ).toEqual(['Bot2', 'Bot3']);
    await press(page, 'Kick Bot1');
    await textOf(page, 'Players').not.toContain('Bot1');
    await press(page, 'End');
    await textOf(page, 'Rounds').toContain('Resetting');
    await scene.tick();
    await soon(() => paintedCells(page)).toBe(19 * 19);
  });

  test('a recording is scrubbed, stepped and played', async () => {
    const { recording, running } = await openRecording();
    const page = await open({ running });
    const position = page.getByRole('slider', { name: 'Position' });
    const digs = recording.events.filter(({ event }) => event === 'block:broken');
    const dugBy = (tick: number) => digs.filter((dig) => dig.tick <= tick).length;
    await textOf(page, 'Check').toContain('Every event is as it was recorded.');

    const { tick } = digs[5]!;
    await position.fill(`${tick}`);
    await soon(() => paintedCells(page)).toBe(19 * 19 - dugBy(tick));
    await textOf(page, 'Players').toContain('<img src=x>');
    expect(await page.getByRole('button', { name: /Kick|End|Edit/ }).count()).toBe(0);
    await position.press('ArrowLeft');
    await soon(() => paintedCells(page)).toBe(19 * 19 - dugBy(tick - 1));
    await press(page, 'One tick on');
    await soon(() => paintedCells(page)).toBe(19 * 19 - dugBy(tick));

    const track = (await position.boundingBox())!;
    await page.mouse.move(track.x + track.width * 0.9, track.y + track.height / 2);
    await page.mouse.down();
    await page.mouse.move(track.x + track.width * 0.1, track.y + track.height / 2, { steps: 20 });
    await page.mouse.up();
    await textOf(page, 'Round').toMatch(/Spleef\s+Preparing/);
    await textOf(page, 'Events').not.toContain('block:broken');
    expect(await paintedCells(page)).toBe(19 * 19);

    await page.getByLabel('Speed').selectOption('16');
    // The server's playback timer runs in virtual time. It takes a step every 50 ms.
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => void vi.useRealTimers());
    await press(page, 'Play');
    await soon(async () => {
      await vi.advanceTimersByTimeAsync(1000);
      return position.inputValue();
    }).toBe(`${recording.ticks}`);
    await textOf(page, 'Events').toContain('round:reset');
    await page.getByRole('button', { name: 'Play', exact: true }).waitFor();
  });

  test('a recording shows where a changed game differs', async () => {
    const changed = { ...spleef, config: { ...spleef.config, preparationTime: 12 } };
    const { recording, running } = await openRecording(changed);
    const page = await open({ running });
    await textOf(page, 'Check').toContain("The config's preparationTime was 10, and is 12.");
    await press(page, 'Go to the difference');
    const { tick } = recording.events.find(({ event }) => event === 'round:start')!;
    await soon(() => page.getByLabel('Position').inputValue()).toBe(`${tick}`);
    await textOf(page, 'Round').toMatch(/Preparing\s+0:02/);
  });

  test('a round is played with keyboard and mouse', async () => {
    const scene = await openScene();
    const { server, tick } = scene;
    const page = await open(scene);
    await press(page, 'Play');
    await page.getByLabel('Your name').fill('Ann');
    await page.keyboard.press('Enter');
    await textOf(page, 'Chat').toContain('+Ann joined');
    const ann = server.host.getPlayer('+Ann')!;

    await page.keyboard.type('/spleef menu\n');
    await page.getByRole('dialog').getByRole('button', { name: 'Pit' }).waitFor();
    await page.keyboard.press('Escape');
    await soon(() => tick().then(() => page.getByRole('dialog').count())).toBe(0);

    const bob = await server.connect('Bob');
    await server.minigame('Spleef').join(bob, 'pit');
    await tick(212);
    await soon(() => page.getByLabel('Sidebar').innerText()).toMatch(
      /Spleef.*Players: 2.*PLAYING/s,
    );
    await soon(() => page.locator('.title').innerText()).toContain('Dig!');
    await page.getByRole('button', { name: 'Leaping shovel', pressed: true }).waitFor();

    ann.teleport({ x: 100.5, y: 65, z: 0.5 });
    await page.keyboard.down('d');
    await soon(() => tick().then(() => ann.location.x)).toBeGreaterThan(101);
    await page.keyboard.up('d');
    await page.keyboard.type('tgood luck\n');
    await soon(() => bob.messages.at(-1)).toContain('good luck');
    await page.keyboard.press('Space');
    // When this line arrives, so has the release of Space. Otherwise Ann could go on jumping.
    await page.keyboard.type('thave fun\n');
    await soon(() => bob.messages.at(-1)).toContain('have fun');
    await soon(() => tick().then(() => ann.location.y)).toBeGreaterThan(65);
    await tick(20);

    await bob.moveTo({ x: 102.5, y: 65, z: 3.5 });
    await page.mouse.click(...(await pixelOf(page, 102.5, 2.5)));
    const floor = () => server.world('world').getBlock({ x: 102, y: 64, z: 2 }).state;
    await soon(floor).toBe('minecraft:air');
    await page.mouse.click(...(await pixelOf(page, 98.5, 0.5)), { button: 'right' });
    await soon(() => ann.velocity?.x).toBeLessThan(-0.7);

    await bob.moveTo({ x: 102.5, y: 50, z: 2.5 });
    await tick(3);
    await textOf(page, 'Chat').toMatch(/\+Ann (wins|won)/);
    await page.close();
    await soon(() => ann.online).toBe(false);
  });

  test('an arena is edited on the map', async () => {
    const scene = await openScene();
    const page = await open(scene);
    await press(page, 'Edit');
    await page.getByRole('button', { name: 'Spawn 1', exact: true }).hover();
    await page.mouse.down();
    await page.mouse.move(...(await pixelOf(page, 98.5, -1.5)));
    await page.mouse.up();
    await page.mouse.click(...(await pixelOf(page, 101.5, 1.5)));
    await page.getByRole('button', { name: 'Spawn 2', exact: true }).press('Delete');
    await page.getByRole('button', { name: 'Corner 2', exact: true }).press('ArrowRight');
    await page.getByLabel('Corner 1 y').fill('70');
    await press(page, 'Save');
    await soon(() => page.getByRole('alert').innerText()).toContain('outside the bounds');
    await page.getByLabel('Corner 1 y').fill('50');
    await press(page, 'Save');
    await page.getByText('Saved Pit.').waitFor();

    const { spawns, bounds } = scene.server.minigame('Spleef').getArena('pit')!;
    expect(bounds).toEqual({ min: { x: 91, y: 50, z: -9 }, max: { x: 110, y: 76, z: 9 } });
    expect([spawns.length, spawns[0], spawns[1], spawns[7]]).toMatchObject([
      8,
      { x: 98.5, y: 65, z: -1.5 },
      { x: 106.5, z: 0.5, yaw: 90 },
      { x: 101.5, y: 65, z: 1.5 },
    ]);
  });

  test("a game's leaderboards follow its results", async () => {
    let kept!: Stats;
    const duel = definePlugin({
      name: 'Duel',
      config: { minPlayers: 2, preparationTime: 0 },
      setup(mg) {
        kept = mg.use(stats).define();
        mg.defineArena('Ring', { world: 'world', x: 0, y: 65, z: 0 });
      },
    });
    const scene = await openScene([duel], {
      leaderboards: (_, count) =>
        ['rating', 'wins'].map((stat) => ({ label: literal(stat), top: kept.top(stat, count) })),
    });
    const page = await open(scene);
    await textOf(page, 'Leaderboard').toContain('Nobody is ranked yet.');
    const round = scene.server.minigame('Duel').createRound('ring');
    for (const name of ['Ann', 'Bob']) await round.addPlayer(await scene.server.connect(name));
    round.end({ winners: round.players.slice(1) });
    await scene.tick(10);
    await textOf(page, 'Leaderboard').toMatch(/1\s+Bob\s+1,016\s+2\s+Ann\s+984/);
    await page.getByLabel('Stat').selectOption('wins');
    await textOf(page, 'Leaderboard').toMatch(/1\s+Bob\s+1$/);
  });

  test.skipIf(!redisServer)("every live server's rounds are listed with its name", async () => {
    const net = cluster(redis(), { heartbeatSeconds: 1 });
    const { a, b } = await net.startAll({ a: {}, b: { arenas: ['Pit', 'Ice'] }, c: {} });
    const { engine, host } = a.server;
    const running = await startConsole({ engine, host, serverName: 'a', port: 0 });
    onTestFinished(() => running.close());
    const page = await open({ running });
    const rows = () =>
      soon(async () => {
        await a.advance(0.25);
        const texts = await page.locator('button.round').allInnerTexts();
        return texts.map((text) => text.split(/\s+/).slice(0, 4).join(' ')).sort();
      });
    const idle = (...names: string[]) => names.map((name) => `${name} Game 0/4 Waiting`);
    await rows().toEqual(idle('Ice@b', 'Pit@a', 'Pit@b', 'Pit@c'));
    expect(await page.getByRole('heading', { level: 1 }).innerText()).toMatch(/console of a$/);
    expect(await page.locator('button.round:enabled bdi').allInnerTexts()).toEqual(['Pit@a']);

    await b.mg.join(await b.connect('Bob'), 'ice');
    b.mg.getRound('ice').start();
    await press(page, 'In use');
    await rows().toEqual(['Ice@b Game 1/4 Playing']);
    await press(page, 'In use');
    await page.getByLabel('Find a round').fill('t@a');
    await rows().toEqual(idle('Pit@a'));
    await page.getByLabel('Find a round').fill('');
    await rows().toHaveLength(4);
    await b.node.close();
    await rows().toEqual(idle('Pit@a', 'Pit@c'));

    void a.node.drain();
    await rows().toEqual(['Pit@a Game 0/4 Closed', ...idle('Pit@c')]);
    await press(page, 'Start');
    await soon(() => page.getByRole('alert').innerText()).toContain('takes no new rounds');
  });

  test('a name that is HTML stays text, and fits a phone', async () => {
    const name = '<img src=x onerror=document.title=1>';
    const scene = await openScene();
    const page = await open(scene, { viewport: { width: 360, height: 740 }, hasTouch: true });
    const mg = scene.server.minigame('Spleef');
    const intruder = await scene.server.connect(name);
    mg.getArenaFactory('pit').setDisplayName(name);
    await mg.join(intruder, 'pit');
    await scene.tick(5);
    for (const panel of ['Rounds', 'Round', 'Players', 'Events', 'Lobby signs']) {
      await textOf(page, panel).toContain(name);
    }
    await press(page, 'Play');
    await page.keyboard.press('Enter');
    await textOf(page, 'Chat').toContain('joined');
    await intruder.chat(name);
    await scene.tick();
    await textOf(page, 'Chat').toContain(`${name}> ${name}`);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.title()).toBe('arenakit console');
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);

    const guest = scene.server.host.getPlayer('+Guest')!;
    await page.getByRole('button', { name: 'jump' }).tap();
    await soon(() => scene.tick().then(() => guest.location.y)).toBeGreaterThan(65);
  });

  test('it reconnects by itself, and is refused without the token', async () => {
    const scene = await openScene();
    const { port, url } = scene.running;
    const page = await open(scene);
    await scene.running.close();
    await page.getByText('Reconnecting').waitFor();
    await scene.server.minigame('Spleef').join(await scene.server.connect('Ann'), 'pit');
    const same = await startConsole({ ...scene.options, port, token: url.split('=')[1] });
    await textOf(page, 'Players').toContain('Ann');

    await same.close();
    const other = await startConsole({ ...scene.options, port });
    onTestFinished(() => other.close());
    await page.getByText('The server has a new token').waitFor();
    expect((await page.goto(`http://127.0.0.1:${port}/`))?.status()).toBe(401);
    expect(await page.content()).not.toContain('Spleef');
  });
});

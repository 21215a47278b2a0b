import spleef from 'arenakit/spleef';
import { verifyReplay } from 'arenakit/testing';
import { once } from 'node:events';
import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { eventually, serve, ServerProcess, writeFile } from './process.fixture.js';

const PROBE = `
  import { arg, commands, definePlugin, type Position } from 'arenakit';

  void Promise.reject(new Error('an early one'));

  export default definePlugin({
    name: 'Probe',
    setup(mg) {
      setInterval(() => {}, 1000);
      mg.use(commands).add('block', {
        args: { at: arg.position() },
        run: ({ args }: { args: { at: Position } }) => mg.log.info(mg.world('world').getBlock(args.at).state),
      });
      mg.use(commands).add('stray', {
        run() {
          void Promise.reject(new Error('a lost promise'));
          setTimeout(() => { throw new Error('a lost timer'); });
        },
      });
    },
  });
`;

/** Returns a module that makes Node act as if minecraft-data and minecraft-protocol were not installed. */
function withoutLibraries(): string {
  const hooks = writeFile(
    'hooks.mjs',
    `export const resolve = (name, context, next) =>
       next(name, /^minecraft-/.test(name) ? { ...context, parentURL: import.meta.url } : context);`,
  );
  const register = `import { register } from 'node:module'; register(${JSON.stringify(pathToFileURL(hooks))});`;
  return pathToFileURL(writeFile('register.mjs', register)).href;
}

const locks = (data: string): string[] => readdirSync(join(data, '.lock'));

describe('arenakit serve', () => {
  it("runs an owner's plugin from the console, and keeps worlds and permissions", async () => {
    const plugin = writeFile('probe.mts', PROBE);
    const first = await serve([plugin, '--op', 'Ann', '--op', 'Bob']);
    expect(first.output).toMatch(/ready: Probe on 127\.0\.0\.1:[1-9]\d+, .* offline mode/);
    await first.prints('may take any name');
    await first.type('probe block 0 64 0', 'minecraft:smooth_stone');
    await first.pasteGold('9 9 9');
    await first.type('deop bob', 'bob has no permissions.');
    await first.type('stpo', 'There is no command "stpo". Did you mean "stop"?');

    await first.type('probe stray', 'a lost timer');
    await first.prints('a lost promise');
    await first.type('stop', 'Everything is saved.');
    expect(await first.exited).toBe(0);
    expect(locks(first.data)).toEqual([]);

    const second = await serve([plugin], { data: first.data });
    await second.type('probe block 9 9 9', 'minecraft:gold_block');
    await second.type('grant Ann probe.x', 'Ann has these permissions: *, probe.x');
    await second.type('grant Bob probe.x', 'Bob has these permissions: probe.x');
    second.child.stdin?.end();
    expect(await second.kill('SIGINT')).toBe(0);
  });

  it('prints the address of its console, and records rounds that replay', async () => {
    const rounds = temporaryFolder();
    const server = await serve(['spleef', '--bots', '2', '--record', rounds]);
    const page = new URL(/console is at (\S+)/.exec(server.output)[1]);
    const statusOf = async (path) => (await fetch(new URL(path, page))).status;
    expect([await statusOf('/health'), await statusOf('/metrics')]).toEqual([200, 401]);
    await eventually(() =>
      server.type('spleef list', 'Pit').then(() => expect(server.output).toContain('2/8')),
    );
    await server.type('spleef stop', 'Spleef ended');
    expect(await server.kill('SIGINT')).toBe(0);
    const [file] = readdirSync(rounds).sort();
    const { events } = await verifyReplay(join(rounds, file), spleef);
    expect(events.map(({ event }) => event)).toContain('round:ended');
  });

  it('listens and has bots play without the development libraries or a console, and stops mid-round', async () => {
    const plugin = writeFile(
      'quick.cjs',
      `module.exports = {
         name: 'Quick',
         config: { minPlayers: 2, preparationTime: 1, damage: false },
         setup: (mg) => mg.defineArena('Ring', { world: 'world', x: 0.5, y: 65, z: 0.5 }),
       };`,
    );
    const server = await serve([plugin, '--bots', '2'], {
      stdin: 'ignore',
      preload: withoutLibraries(),
    });
    expect(server.output).toMatch(/ready: Quick on 127\.0\.0\.1:\d+, for Minecraft/);
    await server.prints('Quick began in Ring, with ');
    expect(await server.kill('SIGTERM')).toBe(0);
    expect(server.output).toMatch(/Quick ended in Ring[^]*Everything is saved/);
  });

  it('refuses a data folder that is in use, and fails when it cannot save to its own', async () => {
    const server = await serve();
    expect(server.output).toContain('ready: Spleef, CTF');
    const second = new ServerProcess([], { data: server.data });
    expect(await second.exited).toBe(1);
    expect(second.output).toMatch(/^arenakit: .* is in use by process \d+\..*\n$/);

    // A file where the folder was makes every write fail, even for root.
    const moved = join(temporaryFolder(), 'moved');
    renameSync(server.data, moved);
    writeFileSync(server.data, '');
    await server.type('op Ann', 'That command failed');
    expect(await server.kill('SIGTERM')).toBe(1);
    expect(server.output).toMatch(/arenakit: The engine stopped, but could not .*permissions/);
    expect(server.output).not.toContain('Everything is saved');
  });

  it('says in one line that its port is in use, and lets go of the data folder', async () => {
    const portOwner = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void portOwner.close());
    await once(portOwner, 'listening');
    const server = new ServerProcess(['--port', String(portOwner.address().port)]);
    expect(await server.exited).toBe(1);
    expect(server.output).toMatch(/^arenakit: Cannot listen on .*the port is in use.*\n$/);
    expect(locks(server.data)).toEqual([]);
  });

  it('does not run with nothing to serve', async () => {
    const plugin = writeFile(
      'bad.mjs',
      `export default { name: 'Bad', setup() { throw new Error('no map'); } };`,
    );
    const server = new ServerProcess([plugin]);
    expect(await server.exited).toBe(1);
    expect(server.output).toMatch(/Plugin "Bad" failed to load: no map[^]*nothing to serve/);
  });
});

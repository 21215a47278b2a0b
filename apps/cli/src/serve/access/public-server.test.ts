import { openPacketClient, until } from '@arenakit/test-support/java-clients';
import { redisServer, startRedis } from '@arenakit/test-support/redis';
import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { serve } from '../process.fixture.js';

const TOKEN = 'a-token-that-stays-private';

/** Starts a stand-in for Mojang's session server. Pest and Angel are two names of one account. */
async function startSessionServer(): Promise<string> {
  const server = createServer((request, response) => {
    const name = new URL(request.url, 'http://127.0.0.1').searchParams.get('username');
    response.writeHead(['Pest', 'Angel'].includes(name) ? 200 : 204, { connection: 'close' });
    response.end(JSON.stringify({ id: '0123456789ab4def8123456789abcdef', name }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

it.skipIf(!redisServer)(
  'a ban survives a kill, and holds on a second server of the network',
  { timeout: 180_000 },
  async () => {
    const redis = await startRedis();
    onTestFinished(redis.stop);
    const sessionServer = await startSessionServer();
    const data = temporaryFolder();
    writeFileSync(
      join(data, 'server.yml'),
      `games: [spleef]\nname: a\nonline-mode: yes\nview-distance: 2\nsession-server: ${sessionServer}\n`,
    );
    const { url } = redis.createNetwork();
    const env = { ARENAKIT_CONSOLE_TOKEN: TOKEN, ARENAKIT_CONSOLE_PORT: '0', ARENAKIT_REDIS: url };
    const flags = ['spleef', '--name', 'b', '--online-mode', '--session-server', sessionServer];
    const [a, b] = await Promise.all([serve([], { data, env }), serve(flags, { env })]);
    expect(a.output).toMatch(/ready: Spleef on 127\.0\.0\.1.* in online mode/);
    expect(await openPacketClient(a.port, 'Eve').ended).toContain('Could not verify your name');

    const pest = openPacketClient(a.port, 'Pest');
    await until(() => expect(pest.last('login')).toMatchObject({ viewDistance: 2 }));
    await a.type('ban Pest 7d <b>Griefing', 'Pest is banned until');
    await a.kill('SIGKILL');
    expect(await pest.ended).toContain('<b>Griefing');
    await until(async () => expect(await b.type('banlist', 'Bans: ')).toContain('Bans: 1'));
    expect(await openPacketClient(b.port, 'Angel').ended).toContain('<b>Griefing');

    // Without Redis, only the data folder can know of the ban.
    writeFileSync(join(data, 'server.yml'), `onlineMode: true\nsessionServer: ${sessionServer}`);
    const again = await serve(['spleef'], { data, env: { ...env, ARENAKIT_REDIS: '' } });
    expect(await openPacketClient(again.port, 'Angel').ended).toContain('You are banned');
    expect(a.output + b.output + again.output).not.toMatch(new RegExp(`${TOKEN}|w0rd|error:`));
  },
);

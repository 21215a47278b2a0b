import { expect, it } from 'vitest';
import { BareClient } from './bare-client.fixture.js';
import { eventually, serve, writeFile } from './process.fixture.js';

const STUCK = `import { commands, definePlugin } from 'arenakit';

function searchForever(): void {
  for (;;);
}

export default definePlugin({
  name: 'Stuck',
  setup: (mg) => void mg.use(commands).add('loop', { run: () => void mg.delay(0.05, searchForever) }),
});`;
const TOKEN = 'a-token-that-is-secret';

it('logs as JSON, answers probes, and ends when a plugin blocks it', async () => {
  const flags = ['--log-format', 'json', '--health-port', '0', '--max-stall-seconds', '5'];
  const server = await serve([writeFile('stuck.mts', STUCK), ...flags], {
    env: { ARENAKIT_CONSOLE_TOKEN: TOKEN },
  });
  const lines = () =>
    server.output
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  const { port } = lines().find(({ event }) => event === 'health');
  const get = (path) => fetch(`http://127.0.0.1:${port}${path}`);
  await eventually(async () => expect((await get('/ready')).status).toBe(200));
  expect(await (await get(`/metrics?token=${TOKEN}`)).text()).toContain(
    'arenakit_writes_failed_total{store="disk"} 0',
  );

  const ann = await BareClient.logIn(server.port, 'Ann');
  ann.command('op Ann');
  await server.prints('Ann typed');
  await server.type(`kick Ann ${TOKEN}`, 'Ann disconnected');
  expect(lines()).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ event: 'ready', port: server.port }),
      expect.objectContaining({ event: 'connect', player: 'Ann', address: '127.0.0.1' }),
      expect.objectContaining({ event: 'command', player: 'Ann', command: 'op Ann' }),
      expect.objectContaining({ msg: 'Console typed /kick Ann ***' }),
    ]),
  );

  await server.type('stuck loop', 'in the plugin Stuck');
  await server.kill('SIGTERM');
  const [warning, last] = lines().slice(-2);
  expect(warning.stack).toMatch(/^ +at .*searchForever .*stuck\.mts:[34]:/);
  expect(last.msg).toContain('blocked for 5 seconds in the plugin Stuck');
  expect(server.output).not.toContain(TOKEN);
});

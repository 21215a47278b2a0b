import mineflayer from 'mineflayer';
import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import {
  connectMineflayer,
  MineflayerClient,
  openWire,
  type Wire,
} from '../../../../packages/java/src/clients.fixture.js';
import { arriveWith, transferOf } from '../../../../packages/java/src/login/transfer.fixture.js';
import { redisServer, startRedis } from '../../../../packages/network/src/redis.fixture.js';
import { enterNetwork } from './network.js';
import { eventually, serve, writeFile } from './process.fixture.js';

const SIGN = { x: 2, y: 65, z: -1 };
const TOP = { x: 1, y: 65, z: -1 };
const TICKET_MS = 15_000;
const GAME = `
  import { stats } from 'arenakit/match';
  import spleef from 'arenakit/spleef';
  export default {
    ...spleef,
    config: { ...spleef.config, preparationTime: 0 },
    setup(mg) {
      spleef.setup(mg);
      mg.lobby.addSign({ world: 'world', ...${JSON.stringify(SIGN)} }, { arena: 'pit' });
      mg.use(stats).define().addSign({ world: 'world', ...${JSON.stringify(TOP)} }, { stat: 'wins', place: 1 });
    },
  };
`;

function closing<W extends Wire>(wire: W): W {
  onTestFinished(() => void wire.client.end());
  return wire;
}

/** mineflayer does not follow a transfer by itself. */
async function follow(old: MineflayerClient): Promise<MineflayerClient> {
  const { host, port, cookie } = await transferOf(old);
  const { username, version } = old.bot;
  const bot = mineflayer.createBot({
    host,
    port,
    username,
    version,
    viewDistance: 2,
    logErrors: false,
  });
  const client = closing(arriveWith(new MineflayerClient(bot), cookie));
  await once(bot, 'spawn');
  return client;
}

const reads = (client: MineflayerClient, message: string) =>
  eventually(() => expect(client.messages).toContain(message));

const shows = (client: MineflayerClient, ...lines: string[]) =>
  eventually(() => expect(client.signAt(SIGN).slice(0, 3)).toEqual(lines));

it.skipIf(!redisServer)(
  'sends a player from a lobby to a game and back, and outlasts the loss of Redis and of a server',
  { timeout: 180_000 },
  async () => {
    const redis = await startRedis();
    onTestFinished(() => redis.stop());
    const { url, prefix, ask } = redis.createNetwork();
    const common = [writeFile('game.mjs', GAME), '--redis', url, '--console-port', '0'];
    const [a, b, c] = await Promise.all([
      serve([...common, '--name', 'a', '--lobby']),
      serve([...common, '--name', 'b']),
      serve([...common, '--name', 'c', '--lobby']),
    ]);
    let ann = closing(await connectMineflayer(a.port, 'Ann'));
    const bob = closing(await connectMineflayer(b.port, 'Bob'));
    await a.type('give Ann diamond 3', 'was given');
    await a.type('servers', 'Servers (');
    await bob.command('/spleef join');
    await shows(ann, 'Pit@b', '1/8', 'WAITING');

    // A seat that is reserved from a server that is then killed comes free before its ticket expires.
    const earlier = closing(await connectMineflayer(c.port, 'Ann'));
    await shows(earlier, 'Pit@b', '1/8', 'WAITING');
    const reserved = performance.now();
    await earlier.clickBlock(SIGN);
    await transferOf(earlier);
    await ann.clickBlock(SIGN);
    await reads(ann, 'You are already in a round.');
    await c.kill('SIGKILL');
    await eventually(async () => {
      if (!ann.names.includes('transfer')) await ann.clickBlock(SIGN);
      expect(ann.names).toContain('transfer');
    });
    expect(performance.now() - reserved).toBeLessThan(TICKET_MS);

    const { cookie } = await transferOf(ann);
    const refusalOf = (name: string, ticket: Buffer) =>
      arriveWith(openWire(b.port, name), ticket).ended;
    expect(await refusalOf('Ann', Buffer.from('made-up'))).toContain('not valid');
    expect(await refusalOf('Cy', cookie)).toContain('not valid');
    ann = await follow(ann);
    await reads(ann, 'Dig!');
    await bob.command('/spleef leave');
    await b.prints('and Ann won');
    await eventually(() => expect(ann.items).toEqual([]));
    ann = await follow(ann);
    expect(await refusalOf('Ann', cookie)).toContain('not valid');
    await eventually(() => expect(ann.signAt(TOP).join(' ')).toMatch(/Wins.*Ann.*1/));
    expect(ann.items).toEqual(['3 diamond']);

    await ask((client) => client.publish(`${prefix}all`, '{"format":1}'));
    await a.prints('Dropped a malformed message');

    await redis.stop();
    await shows(ann, 'Pit', '', 'OFFLINE');
    await ann.clickBlock(SIGN);
    await reads(ann, 'The network is down, so only rounds on this server can be joined now.');
    await bob.command('/spleef join');
    const cy = closing(await connectMineflayer(b.port, 'Cy'));
    await cy.command('/spleef join');
    await reads(cy, 'Dig!');
    await redis.start();
    await shows(ann, 'Pit@b', '2/8', 'PLAYING');

    await b.type('drain', 'Draining');
    await b.kill('SIGKILL');
    const killed = performance.now();
    await shows(ann, 'Pit', '', 'OFFLINE');
    expect(performance.now() - killed).toBeLessThan(5000);

    expect(await a.kill('SIGTERM')).toBe(0);
    expect(a.output).toMatch(/Draining[^]*Stopped/);
    expect(a.output + b.output).not.toMatch(/w0rd|error:/);
  },
);

it.each([
  [{ name: 'a' }, 'need --redis'],
  [{ redis: 'unused' }, '--redis needs --name'],
  [{ redis: 'unused', name: 'a', address: '0.0.0.0' }, 'with --public-address'],
  [{ redis: 'unused', name: 'a', publicAddress: 'example:99999' }, 'host:port or'],
])('refuses the flags %j', async (flags, fault) => {
  await expect(enterNetwork(flags, undefined)).rejects.toThrow(fault);
});

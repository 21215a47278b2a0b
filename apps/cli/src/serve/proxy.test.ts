import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  connectMineflayer,
  openPacketClient,
  type MineflayerClient,
} from '@arenakit/test-support/java-clients';
import { accountOf, startProxy } from '@arenakit/test-support/java-proxy';
import { redisServer, startRedis } from '@arenakit/test-support/redis';
import { eventually, serve, ServerProcess, writeFile } from './process.fixture.js';

const SECRET = 'k3ep-this-private';

const QUICK_SPLEEF = `
  import spleef from 'arenakit/spleef';
  export default { ...spleef, config: { ...spleef.config, preparationTime: 0 } };
`;

const reads = (client: MineflayerClient, text: string) =>
  eventually(() => expect(client.messages.join('\n')).toContain(text));

/** A client enters a world once for each server that it reaches. */
async function reachesServer(client: MineflayerClient, count: number): Promise<void> {
  await eventually(() => expect(client.all('login')).toHaveLength(count));
  await client.settle();
}

async function expectParty(client: MineflayerClient): Promise<void> {
  client.messages.length = 0;
  await client.command('/spleef party');
  expect(client.messages.join('\n')).toMatch(/\.Ann.*\.Ann, Bob|\.Ann.*Bob, \.Ann/);
}

describe('serve --proxy velocity', { timeout: 180_000 }, () => {
  it('does not start without a secret, and says where to put it', async () => {
    const env = { ARENAKIT_PROXY_SECRET: '' };
    const server = new ServerProcess(['spleef', '--proxy', 'velocity'], { env });
    expect(await server.exited).toBe(1);
    expect(server.output).toMatch(/ARENAKIT_PROXY_SECRET.*forwarding\.secret/);
  });

  it.skipIf(!redisServer)('moves a party to another server, and home again', async () => {
    const redis = await startRedis();
    onTestFinished(redis.stop);
    const game = writeFile('spleef.mjs', QUICK_SPLEEF);
    const flags = ['--proxy', 'velocity', '--redis', redis.createNetwork().url];
    const env = { ARENAKIT_PROXY_SECRET: `${SECRET}\n` };
    const launch = (...own: string[]) =>
      serve([game, ...flags, '--console-port', '0', '--name', ...own], { env });
    const [hub, b] = await Promise.all([
      launch('hub', '--lobby', '--op', '.Ann', '--op', '../x'),
      launch('b'),
    ]);
    expect(hub.output).toContain('behind Velocity');
    await eventually(async () => expect(await hub.type('spleef list', '\n')).toContain('@b'));
    await eventually(async () => expect(await b.type('servers', 'Servers (')).toContain('(2)'));

    const velocity = { forwarding: 'velocity', secret: SECRET } as const;
    const viaHub = await startProxy({ ...velocity, servers: { hub: hub.port, b: b.port } });
    const viaB = await startProxy({ ...velocity, servers: { b: b.port, hub: hub.port } });
    const stranger = await startProxy({ ...velocity, secret: 'guess', servers: { b: b.port } });
    expect(await openPacketClient(stranger.port, 'Eve').ended).toContain('signature is wrong');
    await b.prints("Refused a login: The proxy's signature is wrong");

    const ann = await connectMineflayer(viaHub.port, '.Ann', { version: '26.1' });
    const bob = await connectMineflayer(viaB.port, 'Bob');
    await hub.prints(`.Ann connected from ${accountOf('.Ann').address}`);
    await ann.command('/give diamond 3');
    await ann.command('/spleef party invite Bob');
    await reads(bob, '.Ann invites you');
    bob.bot.chat('/spleef party accept .Ann');
    await reachesServer(bob, 2);
    await expectParty(bob);

    ann.bot.chat('/spleef join pit');
    // The members travel separately, so either one may arrive first.
    await eventually(() => expect(b.output).toMatch(/began in Pit, with (\.Ann, Bob|Bob, \.Ann)/));
    await Promise.all([reachesServer(ann, 2), reachesServer(bob, 3)]);
    await expectParty(ann);
    bob.bot.chat('/spleef leave');
    await b.prints('and .Ann won');

    await Promise.all([reachesServer(ann, 3), reachesServer(bob, 4)]);
    await expectParty(ann);
    expect(ann.items).toEqual(['3 diamond']);
    expect(await hub.type('spleef stats .Ann', '.Ann')).toContain('won: 1, lost: 0');
    expect([viaHub.moves, viaB.moves]).toEqual([
      ['.Ann to b', '.Ann to hub'],
      ['Bob to hub', 'Bob to b', 'Bob to hub'],
    ]);
    expect([...ann.names, ...bob.names].filter((name) => /transfer|cookie/.test(name))).toEqual([]);
    expect(readdirSync(join(hub.data, 'permissions'))).toHaveLength(2);
    expect(hub.output + b.output).not.toMatch(new RegExp(`${SECRET}|error:`));
  });
});

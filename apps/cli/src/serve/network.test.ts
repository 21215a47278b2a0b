import { beforeEach, describe, expect, it } from 'vitest';
import type { MineflayerClient } from '@arenakit/test-support/java-clients';
import { transferOf } from '@arenakit/test-support/java-transfer';
import { redisServer } from '@arenakit/test-support/redis';
import { mariadbd } from '@arenakit/test-support/mariadb';
import { BareClient } from './bare-client.fixture.js';
import { connect, follow, notes, RACE, sharedNetwork, SIGNS } from './network.fixture.js';
import { connectToNetwork } from './network.js';
import { eventually, type ServerProcess } from './process.fixture.js';

const TICKET_MS = 15_000;
const { logIn } = BareClient;

const reads = (client: MineflayerClient, message: string) =>
  eventually(() => expect(client.messages).toContain(message));

const shows = (client: MineflayerClient, sign: 'b' | 'c', ...lines: string[]) =>
  eventually(() => expect(client.signAt(SIGNS[sign]).slice(0, 3)).toEqual(lines));

/** Returns the number of free seats in the game's round r0. */
async function freeSeats(server: ServerProcess, game = 'race'): Promise<number> {
  await server.type(`${game} free`, 'free ');
  return notes('free', server).at(-1);
}

// Starting a server takes seconds, so these tests share their servers. The last tests stop them.
describe.skipIf(!redisServer)('servers on one Redis', { timeout: 180_000 }, () => {
  const net = sharedNetwork();
  beforeEach(async () => {
    const live = [net.a, net.b, net.c, net.d].filter(({ running }) => running);
    for (const server of live) {
      await eventually(async () =>
        expect(await server.type('servers', 'Servers (')).toContain(`(${live.length})`),
      );
    }
  });

  async function playAway(home: ServerProcess, away: 'b' | 'c'): Promise<void> {
    let ann = await connect(home, 'Ann');
    const bob = await logIn(net[away].port, 'Bob');
    await home.type('give Ann diamond 3', 'was given');
    bob.command('spleef join pit');
    await shows(ann, away, `Pit@${away}`, '1/8', 'WAITING');
    await ann.clickBlock(SIGNS[away]);

    const { cookie, port } = await transferOf(ann);
    await expect(logIn(port, 'Ann', Buffer.from('made-up'))).rejects.toThrow('not valid');
    await expect(logIn(port, 'Cy', cookie)).rejects.toThrow('not valid');
    ann = await follow(ann);
    await reads(ann, 'Dig!');
    bob.command('spleef leave');
    await net[away].prints('and Ann won');
    await eventually(() => expect(ann.items).toEqual([]));

    ann = await follow(ann);
    await expect(logIn(port, 'Ann', cookie)).rejects.toThrow('not valid');
    await eventually(() => expect(ann.signAt(SIGNS.top).join(' ')).toMatch(/Wins.*Ann.*1/));
    expect(ann.items).toEqual(['3 diamond']);
    expect(await home.type('spleef stats Ann', 'Ann')).toContain('won: 1, lost: 0');
  }

  async function reserveSeat(): Promise<Buffer> {
    const client = await logIn(net.a.port, 'Zed');
    client.command('idle join r0@b');
    const { cookie } = await client.transfer;
    expect(await freeSeats(net.b, 'idle')).toBe(RACE.seats - 1);
    return cookie;
  }

  // A ticket lasts 15 seconds of real time. Other tests run between this test and the ticket's end.
  let unclaimedTicket: Buffer | undefined;
  it('keep a seat for a player who is on the way', async () => {
    unclaimedTicket = await reserveSeat();
  });

  it('send a player from a sign to a round and back, with the result, on a ticket that works once', () =>
    playAway(net.a, 'b'));

  it.skipIf(!mariadbd)('count that result once where they share a database', () =>
    playAway(net.d, 'c'),
  );

  it('never overfill a round or seat anyone twice, in 1,000 racing joins', async () => {
    const names = ['b', 'c', 'd'] as const;
    const servers = names.map((name) => net[name]);
    const clients: BareClient[] = [];
    for (let i = 0; i < 100; i++) clients.push(await logIn(servers[i % 3].port, `P${i}`));
    const namesIn = (lines: { name: string }[]) => lines.map(({ name }) => name).sort();

    for (let arena = 0; arena < RACE.arenas; arena++) {
      const earlier = servers.map((server) => notes('asked', server).length);
      // Each client asks twice at once: for the round on one server, and for that round on any
      // server. For a few clients, the one server is their own.
      clients.forEach((client, i) => {
        const server = names[(i + (i % 16 === 0 ? 0 : 1 + (i % 2))) % 3];
        const anywhere = arena === RACE.arenas - 1 ? 'any' : `r${arena}`;
        const wishes = [`r${arena}@${server}`, anywhere];
        client.command(`race ask ${(i % 32 === 1 ? wishes.reverse() : wishes).join(' ')}`);
      });
      await eventually(() => expect(notes('asked', ...servers)).toHaveLength(200 * (arena + 1)));
      const latest = servers.flatMap((server, i) => notes('asked', server).slice(earlier[i]));
      const arrivals = namesIn(latest.filter(({ sent }) => sent)).map(async (name) => {
        const index = Number(name.slice(1));
        const { port, cookie } = await clients[index].transfer;
        clients[index] = await logIn(port, name, cookie);
      });
      await Promise.all(arrivals);
      const granted = namesIn(notes('asked', ...servers).filter((answer) => answer.granted));
      await eventually(() => expect(namesIn(notes('seated', ...servers))).toEqual(granted));
    }

    const asked = notes('asked', ...servers);
    const seated = notes('seated', ...servers);
    expect(Math.max(...seated.map(({ players }) => players))).toBe(RACE.seats);
    expect(new Set(namesIn(seated)).size).toBe(seated.length);
    const ways = asked.filter(({ granted }) => granted).map(({ sent }) => (sent ? 'sent' : 'here'));
    expect(new Set(ways)).toEqual(new Set(['here', 'sent']));
  });

  it('let in no more clients than --max-players', async () => {
    for (const name of ['Ann', 'Bob', 'Cy']) await logIn(net.a.port, name);
    await expect(logIn(net.a.port, 'Di')).rejects.toThrow('full');
  });

  it('drop and log a malformed message', async () => {
    await net.ask((client) => client.publish(`${net.prefix}all`, '{"format":1}'));
    await net.a.prints('Dropped a malformed message');
  });

  it('free a seat that nobody claims, and refuse its ticket', async () => {
    const { b } = net;
    const ticket = unclaimedTicket ?? (await reserveSeat());
    const allFree = async () => expect(await freeSeats(b, 'idle')).toBe(RACE.seats);
    await eventually(allFree, { interval: 250 });
    await expect(logIn(b.port, 'Zed', ticket)).rejects.toThrow('has expired');
  });

  it('play on without Redis, and find each other when it returns empty', async () => {
    const { a, b, redis } = net;
    const ann = await connect(a, 'Ann');
    const players = [await logIn(b.port, 'Bob'), await logIn(b.port, 'Cy')];
    await redis.stop();
    await shows(ann, 'b', 'Pit@b', '', 'OFFLINE');
    await ann.clickBlock(SIGNS.b);
    await reads(ann, 'The network is down, so only rounds on this server can be joined now.');
    const from = b.output.length;
    for (const client of players) client.command('spleef join');
    await b.prints('Spleef began', from);
    await redis.start();
    await shows(ann, 'b', 'Pit@b', '2/8', 'PLAYING');
    await b.type('spleef stop', 'Spleef ended');
  });

  it("take a killed server's rounds off the signs, and free the seats that it had reserved", async () => {
    const { a, b, c } = net;
    const ann = await connect(a, 'Ann');
    const client = await logIn(c.port, 'Bob');
    await shows(ann, 'c', 'Pit@c', '0/8', 'WAITING');
    const reserved = performance.now();
    client.command('race join r0@b');
    await client.transfer;
    expect(await freeSeats(b)).toBe(RACE.seats - 1);

    await c.kill('SIGKILL');
    const killed = performance.now();
    await shows(ann, 'c', 'Pit@c', '', 'OFFLINE');
    expect(performance.now() - killed).toBeLessThan(5000);
    await eventually(async () => expect(await freeSeats(b)).toBe(RACE.seats));
    expect(performance.now() - reserved).toBeLessThan(TICKET_MS);
  });

  it('drain: take no new rounds, finish those that they have, send everyone on, and exit', async () => {
    const { a, b, d } = net;
    const ann = await logIn(b.port, 'Ann');
    const bob = await logIn(b.port, 'Bob');
    const cy = await logIn(b.port, 'Cy');
    const di = await logIn(b.port, 'Di');
    const from = b.output.length;
    for (const client of [ann, bob]) client.command('spleef join pit@b');
    di.command('race join r1@b');
    await b.prints('Spleef began', from);
    await b.prints('seated {"name":"Di"', from);

    b.child.kill('SIGTERM');
    await b.prints('Draining');
    cy.command('race ask r2@b');
    await b.prints('asked {"name":"Cy","granted":false}');
    const { port, cookie } = await di.transfer;
    await logIn(port, 'Di', cookie);
    await d.prints('seated {"name":"Di"');
    await eventually(async () => {
      const list = await a.type('race list', '@d');
      expect(list).not.toContain('@b');
    });
    // A server with no running round stops first, although it is asked later.
    await d.type('drain', 'Draining');
    expect(await d.exited).toBe(0);
    expect([b.running, b.output.includes('Spleef ended', from)]).toEqual([true, false]);

    bob.command('spleef leave');
    await b.prints('and Ann won', from);
    const sent = await Promise.all([ann, bob, cy].map(({ transfer }) => transfer));
    expect(sent.map(({ port }) => port)).toEqual([a.port, a.port, a.port]);
    expect([await b.exited, await a.kill('SIGTERM')]).toEqual([0, 0]);
    expect(a.output + b.output + net.c.output + d.output).not.toMatch(/w0rd|error:/);
  });
});

it.each([
  [{ name: 'a' }, 'need --redis'],
  [{ redis: 'unused' }, '--redis needs --name'],
  [{ redis: 'unused', name: 'a', address: '0.0.0.0' }, 'with --public-address'],
  [{ redis: 'unused', name: 'a', publicAddress: '0.0.0.0:1' }, 'No client can be sent to 0.0.0.0'],
  [{ redis: 'unused', name: 'a', publicAddress: 'example:99999' }, 'host:port or'],
])('refuses the flags %j', async (flags, message) => {
  await expect(connectToNetwork(flags, undefined)).rejects.toThrow(message);
});

import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { deflateSync } from 'node:zlib';
import { literal, parse } from '@arenakit/text';
import fc from 'fast-check';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { openPacketClient, until, type PacketClient } from '@arenakit/test-support/java-clients';
import { shareJavaFixture, startJavaFixture, type JavaFixture } from '../java-server.fixture.js';
import { plainFrame, FrameSplitter, varint } from './frames.js';

const ORIGIN = { x: 0, y: 0, z: 0 };
const NOTHING = { itemCount: 0 };
const MINUS_ONE = [0xff, 0xff, 0xff, 0xff, 0x0f];

const text = (string: string): Buffer => plainFrame(Buffer.from(string));
const frame = (...parts: (number[] | Buffer)[]): Buffer =>
  plainFrame(Buffer.concat(parts.map((part) => Buffer.from(part))));
const handshake = (version = 769, intent = 2): Buffer =>
  frame([0, ...varint(version)], text('localhost'), [0, 0, intent]);
const loginStart = (name: string): Buffer => frame([0], text(name), Buffer.alloc(16));

/** Sends these bytes, and returns everything that the server sends before it closes the socket. */
async function answerTo({ server }: JavaFixture, ...bytes: Buffer[]): Promise<string> {
  const socket = connect(server.port, '127.0.0.1');
  let answer = '';
  socket.on('data', (part) => (answer += part.toString()));
  socket.write(Buffer.concat(bytes));
  await once(socket, 'close');
  return answer;
}

const raw = (bytes: Buffer) => (wire: PacketClient) => wire.client.socket.write(bytes);
const send =
  (name: string, params: object, times = 1) =>
  (wire: PacketClient) => {
    for (let i = 0; i < times; i++) wire.write(name, params);
  };
const chat = (message: string, times = 1) =>
  send(
    'chat_message',
    { message, timestamp: 0n, salt: 0n, offset: 0, acknowledged: Buffer.alloc(3) },
    times,
  );
const click = (params: object) =>
  send('window_click', {
    windowId: 0,
    stateId: 0,
    slot: 9,
    mouseButton: 0,
    mode: 0,
    changedSlots: [],
    cursorItem: NOTHING,
    ...params,
  });
const bomb = deflateSync(Buffer.alloc(16 * 2 ** 20));

describe('a client in play is dropped with a reason, and others play on, for', () => {
  const shared = shareJavaFixture();
  let ann: PacketClient;
  let body;
  beforeAll(async () => {
    [ann, body] = await shared().packetClient('Ann');
  });

  it.each([
    ['a negative length', 'too large', raw(Buffer.from(MINUS_ONE))],
    ['a frame of 1 MiB', 'too large', raw(Buffer.from(varint(2 ** 20)))],
    ['an empty frame', 'cut short', raw(Buffer.of(0))],
    ['16 MiB once inflated', 'too large', raw(frame(varint(16 * 2 ** 20), bomb))],
    ['a lie about the inflated size', 'badly compressed', raw(frame(varint(300), bomb))],
    ['an unknown packet', 'does not exist', raw(frame([0, 0x7f]))],
    ['half a packet', 'cut short', raw(frame([0, 0x1c, 1, 2]))],
    ['a string of negative length', 'too long', raw(frame([0, 0x05], MINUS_ONE))],
    ['a NaN position', 'not finite', send('position', { ...ORIGIN, x: NaN, flags: {} })],
    ['an infinite yaw', 'not finite', send('look', { yaw: Infinity, pitch: 0, flags: {} })],
    ['a position past the border', 'outside', send('position', { ...ORIGIN, z: 4e7, flags: {} })],
    [
      'a block past the border',
      'out of range',
      send('block_dig', { status: 0, location: { ...ORIGIN, x: 33e6 }, face: 0, sequence: 1 }),
    ],
    ['a long command', 'too long', send('chat_command', { command: 'a'.repeat(100_000) })],
    ['a long message', 'too long', chat('a'.repeat(257))],
    ['a line break in chat', 'control character', chat('hi\n<Ann> forged')],
    [
      'a long line on a sign',
      'too long',
      send('update_sign', {
        location: ORIGIN,
        isFrontText: true,
        text1: 'a'.repeat(385),
        text2: '',
        text3: '',
        text4: '',
      }),
    ],
    ['a tenth hotbar slot', 'out of range', send('held_item_slot', { slotId: 9 })],
    ['a slot past the window', 'out of range', click({ slot: 46 })],
    ['a number key past the hotbar', 'out of range', click({ mode: 2, mouseButton: 39 })],
    [
      'a creative slot past the window',
      'out of range',
      send('set_creative_slot', { slot: 46, item: NOTHING }),
    ],
    ['a keep-alive that was not asked for', 'keep-alive', send('keep_alive', { keepAliveId: 1n })],
    [
      'a flood of packets',
      'too many packets',
      raw(Buffer.concat(Array(9000).fill(frame([0, 0x0b])))),
    ],
    [
      'a flood of bytes',
      'too many packets',
      send('custom_payload', { channel: 'a:b', data: Buffer.alloc(200_000) }, 40),
    ],
    ['a flood of chat', 'too many messages', chat('spam', 200)],
  ])('%s', async (_, reason, misbehave) => {
    const fixture = shared();
    const [eve] = await fixture.packetClient('Eve', { waitForChunks: false });
    misbehave(eve);
    expect(await eve.ended).toContain(reason);
    await ann.record(() => body.sendMessage('still here'));
    expect(ann.names).toContain('system_chat');
    expect(fixture.host.players).toEqual([body]);
  });
});

describe('a client that is logging in', () => {
  it.each(['', 'a'.repeat(200), 'a'.repeat(17), 'A nn', 'Änn', 'A\tnn', '§kAnn'])(
    'is refused the name %j',
    async (name) => {
      expect(await answerTo(await startJavaFixture(), handshake(), loginStart(name))).toContain(
        '1 to 16',
      );
    },
  );

  it('is refused a name in use, in any case, and a place on a full server', async () => {
    const fixture = await startJavaFixture({ maxPlayers: 1 });
    const [, ann] = await fixture.packetClient('Ann');
    expect(await openPacketClient(fixture.server.port, 'ANN').ended).toContain(
      'already on this server',
    );
    expect(await openPacketClient(fixture.server.port, 'Bob').ended).toContain(
      'The server is full',
    );
    expect(fixture.host.players).toEqual([ann]);
  });

  it('loses a race for a name without disturbing the winner', async () => {
    const fixture = await startJavaFixture();
    const twins = [
      openPacketClient(fixture.server.port, 'Ann'),
      openPacketClient(fixture.server.port, 'Ann'),
    ];
    expect(await Promise.race(twins.map(({ ended }) => ended))).toContain('already on');
    expect(fixture.host.players).toHaveLength(1);
  });

  it('is told which versions to choose', async () => {
    const answer = await answerTo(await startJavaFixture(), handshake(767), loginStart('Ann'));
    expect(answer).toContain('Choose 1.21.4, 1.21.11 or 26.1 in the launcher');
  });

  it('may come by a transfer', async () => {
    const fixture = await startJavaFixture();
    const wire = openPacketClient(fixture.server.port, 'Ann');
    const write = wire.client.write.bind(wire.client);
    wire.client.write = (name, params) =>
      write(name, name === 'set_protocol' ? { ...params, nextState: 3 } : params);
    await until(() => expect(fixture.host.getPlayer('Ann')).toBeDefined());
  });

  it('has a deadline, which covers the configuration', async () => {
    const fixture = await startJavaFixture({ limits: { loginSeconds: 0.5 } });
    const acknowledged = frame([0, 3]);
    const answers = [
      answerTo(fixture),
      answerTo(fixture, handshake(), loginStart('Ann'), acknowledged),
    ];
    expect(await Promise.all(answers)).toEqual(['', expect.stringContaining('Took too long')]);
  });

  it('cannot claim millions of data packs', async () => {
    const packs = frame([0, 7], varint(0xffffff), MINUS_ONE);
    const answer = await answerTo(
      await startJavaFixture(),
      handshake(),
      loginStart('Ann'),
      frame([0, 3]),
      packs,
    );
    expect(answer).toContain('out of range');
  });

  it('gets in although idle sockets have filled the queue', async () => {
    const fixture = await startJavaFixture({ limits: { pendingLogins: 1 } });
    const idle = connect(fixture.server.port, '127.0.0.1').resume();
    await once(idle, 'connect');
    await Promise.all([once(idle, 'close'), fixture.packetClient('Ann')]);
    expect(fixture.host.players).toHaveLength(1);
  });
});

describe('a connection', () => {
  it('survives the packets that crash the library, and any that is not served', async () => {
    const [wire, ann] = await (await startJavaFixture()).packetClient('Ann');
    wire.write('message_acknowledgement', { count: 5 });
    wire.client.writeRaw(Buffer.of(0x08, 1, 2, 3));
    wire.write('craft_recipe_request', { windowId: 0, recipeId: 1, makeAll: true });
    await wire.settle();
    expect(ann.online).toBe(true);
  });

  it('is dropped when it stops answering keep-alives', async () => {
    const fixture = await startJavaFixture({ limits: { keepAliveSeconds: 0.1 } });
    const silent = openPacketClient(fixture.server.port, 'Eve', { keepAlive: false });
    expect(await silent.ended).toContain('Timed out');
    expect(silent.all('keep_alive')).toHaveLength(1);
  });

  it('is kept while it answers them', async () => {
    const fixture = await startJavaFixture();
    // The host's ticks started earlier, so they stay on real time.
    vi.useFakeTimers({ toFake: ['setInterval'] });
    onTestFinished(() => void vi.useRealTimers());
    const [wire, ann] = await fixture.packetClient('Ann');
    for (let sent = 1; sent <= 3; sent++) {
      await wire.record(() => vi.advanceTimersToNextTimer());
      expect(wire.all('keep_alive')).toHaveLength(1);
    }
    expect(ann.online).toBe(true);
  });

  it('is dropped when it stops reading', async () => {
    const fixture = await startJavaFixture();
    const [[, ann], [eve, body]] = await Promise.all([
      fixture.packetClient('Ann'),
      fixture.packetClient('Eve'),
    ]);
    eve.client.socket.unpipe().pause();
    const noise = literal(randomBytes(12_000).toString('base64'));
    for (let ticks = 0; body.online && ticks < 64; ticks++) {
      for (let i = 0; i < 80; i++) body.sendMessage(noise);
      await fixture.advance(1);
    }
    expect(fixture.host.players).toEqual([ann]);
    expect(fixture.log.at(-1)?.message).toBe('Eve was kicked: Fell too far behind in reading');
  });

  it('loses a packet that is too large to send, and goes on', async () => {
    const fixture = await startJavaFixture();
    const [wire, ann] = await fixture.packetClient('Ann');
    await wire.record(() => {
      ann.sendMessage(parse(`<hover:show_text:'${'字'.repeat(9000)}'><rainbow>${'x'.repeat(100)}`));
      ann.sendMessage('next');
    });
    expect(wire.all('system_chat')).toHaveLength(1);
    expect(fixture.log.pop()?.message).toContain('more than a client accepts');
  });

  it('meets random bytes in any packet without an error on the server', async () => {
    const fixture = await startJavaFixture();
    await fixture.arena();
    const bodies = fc.sample(fc.uint8Array({ minLength: 40, maxLength: 60, max: 5 }), {
      seed: 1,
      numRuns: 2 * 0x3e,
    });
    let [wire, eve] = await fixture.packetClient('Eve', { waitForChunks: false });
    for (const [i, body] of bodies.entries()) {
      if (!eve.online) [wire, eve] = await fixture.packetClient('Eve', { waitForChunks: false });
      eve.setGameMode(i % 2 ? 'creative' : 'survival');
      wire.client.writeRaw(Buffer.from([i >> 1, ...body]));
      await wire.settle();
    }
    expect(fixture.log.filter(({ level }) => level === 'error')).toEqual([]);
  });
});

it('frames come out whole however the stream is cut', () => {
  const bodies = fc.array(fc.uint8Array({ maxLength: 300, size: 'max' }), { maxLength: 5 });
  const property = fc.property(bodies, fc.integer({ min: 1, max: 200 }), (sent, cut) => {
    const stream = Buffer.concat(sent.map((body) => plainFrame(Buffer.from(body))));
    const splitter = new FrameSplitter();
    const read = [];
    for (let start = 0; start < stream.length; start += cut) {
      splitter.push(stream.subarray(start, start + cut));
      for (let next; (next = splitter.next(300));) read.push(Uint8Array.from(next));
    }
    expect(read).toEqual(sent);
  });
  fc.assert(property, { seed: 1 });
});

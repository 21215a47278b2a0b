import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { signBlock } from '@arenakit/core';
import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import {
  openPacketClient,
  packetNames,
  until,
  type PacketClient,
} from '@arenakit/test-support/java-clients';
import { arriveWith } from '@arenakit/test-support/java-transfer';
import { parse } from '@arenakit/text';
import minecraftData from 'minecraft-data';
import library from 'minecraft-protocol';
import { expect, it, vi } from 'vitest';
import { startJavaFixture, type JavaFixture } from '../java-server.fixture.js';
import { LIMITS } from '../limits.js';

const STATES = ['status', 'login', 'configuration', 'play'];
/** These names are used in more than one state, and the host sends them in each of these. */
const IN_SEVERAL_STATES = [
  'login disconnect',
  'configuration disconnect',
  'configuration custom_payload',
  'play custom_payload',
];

/** Returns the name of every packet to a client that appears as a string in this package. */
function packetsInTheSource(version: string): string[] {
  const folder = new URL('..', import.meta.url);
  const source = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => /(?<!\.test|\.fixture)\.ts$/.test(file))
    .map((file) => readFileSync(new URL(file, folder), 'utf8'))
    .join();
  const names = STATES.flatMap((state) => [...packetNames(version, state, 'toClient').values()]);
  return [...new Set(names)].filter((name) => source.includes(`'${name}'`));
}

/** Keeps the bytes of the packets that clients receive, also of those that they cannot parse. */
class Recorder {
  readonly packets: { state: string; bytes: Buffer }[] = [];
  readonly version: string;

  constructor(version: string) {
    this.version = version;
  }

  watch(client: library.Client): void {
    client.on('state', (state) => {
      const { deserializer } = client;
      const parse = deserializer.parsePacketBuffer.bind(deserializer);
      deserializer.parsePacketBuffer = (bytes) => {
        // The library changes some bytes as it reads them.
        this.packets.push({ state, bytes: Buffer.from(bytes) });
        return parse(bytes);
      };
    });
  }

  open({ server }: JavaFixture, name: string, options = {}): PacketClient {
    const wire = openPacketClient(server.port, name, { version: this.version, ...options });
    this.watch(wire.client);
    wire.client.on('position', ({ teleportId }) => wire.write('teleport_confirm', { teleportId }));
    return wire;
  }
}

const TEXT = parse(
  "<click:open_url:'https://example.com'><hover:show_text:'<red>a'>a</hover></click>" +
    "<click:change_page:2><hover:show_item:apple:2><lang:item.minecraft.apple:'b'>",
);
const HEAD = {
  type: 'player_head',
  name: '<gold>Head',
  lore: ['a', 'b'],
  enchantments: { sharpness: 2 },
  glint: false,
  unbreakable: true,
  modelData: 3,
  model: 'a:b',
  head: { name: 'Ann', texture: 'AA' },
  maxStack: 5,
  trim: { material: 'gold', pattern: 'coast' },
  color: '#ff8800',
  glider: true,
  rarity: 'epic',
  hidden: ['enchantments', 'attributes', 'unbreakable', 'color', 'trim', 'details', 'tooltip'],
};
const CURSOR = { hand: 0, direction: 1, cursorX: 0.5, cursorY: 1, cursorZ: 0.5, sequence: 1 };

async function logInEveryWay(recorder: Recorder): Promise<void> {
  const { version } = recorder;
  const fixture = await startJavaFixture({ checkTicket: () => 'Wrong ticket' });
  await arriveWith(recorder.open(fixture, 'Ann'), Buffer.from('ticket')).ended;
  await recorder.open(fixture, 'no spaces').ended;

  const pinger = new library.Client(false, version);
  recorder.watch(pinger);
  pinger.connect(fixture.server.port, '127.0.0.1');
  const protocolVersion = minecraftData(version).version.version;
  pinger.write('set_protocol', { protocolVersion, serverHost: '', serverPort: 0, nextState: 1 });
  pinger.state = 'status';
  pinger.write('ping_start', {});
  pinger.write('ping', { time: 1n });
  await once(pinger, 'ping');

  const proxied = await startJavaFixture({ proxy: 'velocity', proxySecret: 'secret' });
  await recorder.open(proxied, 'Ann').ended;

  const forwarded = await startJavaFixture({ proxy: 'bungeecord', proxySecret: '' });
  const fakeHost = ['localhost', '127.0.0.1', '0'.repeat(32)].join('\0');
  const moved = recorder.open(forwarded, 'Ann', { fakeHost });
  await until(() => expect(moved.names).toContain('update_health'));
  await moved.record(() => forwarded.server.switchServer(forwarded.host.getPlayer('Ann')!, 'b'));

  const stuck = recorder.open(fixture, 'Bob');
  stuck.client.prependOnceListener('select_known_packs', () => fixture.server.close());
  await stuck.ended;

  const online = recorder.open(await startJavaFixture({ onlineMode: true }), 'Ann');
  online.client.removeAllListeners('encryption_begin');
  await until(() => expect(online.names).toContain('encryption_begin'));
}

async function playEveryWay(recorder: Recorder): Promise<void> {
  const timers = vi.spyOn(globalThis, 'setInterval');
  const fixture = await startJavaFixture();
  const { world, host } = fixture;
  world.setBlock({ x: 2, y: 65, z: 0 }, 'chest');
  world.setBlock({ x: 3, y: 65, z: 0 }, signBlock('oak_sign', [TEXT]));
  const wire = recorder.open(fixture, 'Ann');
  await until(() => expect(wire.names).toContain('map_chunk'));
  const ann = host.getPlayer('Ann')!;
  const [other, bob] = await fixture.packetClient('Bob');
  const { display } = ann;
  const byBob = (name: string, fields: object) => () =>
    other.record(() => other.write(name, fields));
  const steps = [
    timers.mock.calls.find(([, ms]) => ms === LIMITS.keepAliveSeconds * 1000)![0],
    () => ann.sendMessage(TEXT),
    () => display.showTitle({ title: TEXT, subtitle: TEXT }),
    () => display.showActionBar(TEXT),
    () => display.playSound({ name: 'minecraft:ui.button.click' }),
    () => {
      const group = { count: 2, spread: ann.location, speed: 1, far: true };
      display.showParticles({ ...group, name: 'dust', position: ann.location });
    },
    () => ann.setBorder({ center: ann.location, size: 90, finalSize: 80, ticks: 900, damage: 0 }),
    () => host.entities.showText(ann.location, TEXT, { scale: 2 }),
    () => {
      const look = { name: TEXT, skin: { texture: 'AAAA', signature: 'BBBB' }, equipment: {} };
      const npc = { ...look, still: true, invulnerable: true, listener: {} };
      host.entities.spawn('player', ann.location, { ...npc, lying: true });
      host.entities.spawn('pig', ann.location, npc);
    },
    () => display.offerResourcePack({ url: 'https://example.com/a.zip', prompt: TEXT }),
    () => display.setBossBar('a', { title: TEXT, progress: 1 }),
    () => display.setBossBar('a', { title: parse('b'), progress: 0.5, color: 'red' }),
    () => display.setBossBar('a', undefined),
    () => display.setSidebar({ title: TEXT, lines: [TEXT, TEXT] }),
    () => display.setSidebar({ title: parse('b'), lines: [TEXT] }),
    () => display.setSidebar(undefined),
    () => ['Ann', 'Bob'].forEach((name) => display.setNameColor(name, 'red')),
    () => display.setNameColor('Bob', undefined),
    () => wire.write('tab_complete', { transactionId: 1, text: '/' }),
    () => ann.addEffect('speed', { seconds: 9 }),
    () => ann.setLevel(3, 0.5),
    () => ann.setCompass({ x: -5, y: 70, z: 9 }),
    () => bob.setNameTagShown(false),
    byBob('block_dig', { status: 0, location: { x: -1, y: 64, z: 1 }, face: 1, sequence: 1 }),
    () => ann.clearBelongings(),
    () => ann.setSlot(5, HEAD),
    () => ann.setSlot(6, { type: 'potion', potion: 'swiftness', color: '#0000ff' }),
    () => ann.setSlot(7, { type: 'enchanted_book', enchantments: { power: 1 } }),
    () => [0, 39].forEach((slot) => bob.setSlot(slot, HEAD)),
    () => world.dropItem({ x: 9, y: 65, z: 9 }, HEAD),
    () => ann.push({ x: 0.3, y: 9, z: -1 }),
    () => ann.setSlot(0, 'oak_sign'),
    () => wire.write('block_place', { ...CURSOR, location: { x: 1, y: 64, z: 1 } }),
    () => wire.write('block_place', { ...CURSOR, location: { x: 2, y: 65, z: 0 } }),
    () => ann.teleport({ x: 1.5, y: 65, z: -0.5 }),
    () => (ann.setFood(5), ann.setSlot(0, 'apple')),
    () => wire.write('use_item', { hand: 0, sequence: 2, rotation: { x: 0, y: 0 } }),
    () => fixture.advance(33),
    byBob('position', { x: 1, y: 65, z: 0.5, flags: {} }),
    byBob('look', { yaw: 90, pitch: 0, flags: {} }),
    byBob('arm_animation', { hand: 0 }),
    byBob('use_entity', { target: wire.last('login')!.entityId, mouse: 1, sneaking: false }),
    () => host.changes.emit('exploded', world, { position: ann.location, power: 4, broken: 1 }),
    () => host.changes.emit('blocked', ann, 100),
    () => bob.setGameMode('creative'),
    byBob('block_dig', { status: 0, location: { x: -1, y: 64, z: 2 }, face: 1, sequence: 1 }),
    () => bob.teleport({ x: 5, y: 65, z: 5 }),
    () => other.disconnect(),
    () => world.dropItem(ann.location, 'stick'),
    () => fixture.advance(42),
    () => host.entities.launch(ann, 'arrow', { speed: 100 }),
    () => host.entities.launch(ann, 'splash_potion', { potion: 'swiftness' }),
    () => host.entities.launch(ann, 'fishing_bobber', {}),
    () =>
      ann.setSlot(8, {
        type: 'crossbow',
        data: { 'arenakit:loaded': { type: 'minecraft:arrow' } },
      }),
    () => ann.setHealth(0),
    () => wire.write('client_command', { actionId: 0 }),
  ];
  for (const step of steps) {
    await step();
    await wire.settle();
  }
  fixture.server.transfer(ann, { host: 'localhost', port: 1 }, 'ticket');
  await wire.ended;

  const kicked = recorder.open(fixture, 'Cy');
  await until(() => expect(kicked.names).toContain('update_health'));
  await fixture.server.close();
  await kicked.ended;
}

it.each(MINECRAFT_VERSIONS)(
  'minecraft-protocol reads every kind of packet that %s is sent, and writes the same bytes',
  async (version) => {
    const recorder = new Recorder(version);
    await logInEveryWay(recorder);
    await playEveryWay(recorder);

    const covered = new Set<string>();
    for (const state of STATES) {
      const names = packetNames(version, state, 'toClient');
      const reader = library.createDeserializer({ state, version, isServer: false });
      const writer = library.createSerializer({ state, version, isServer: true });
      for (const { bytes } of recorder.packets.filter((packet) => packet.state === state)) {
        // The library is slow at chunks. The one at 0, 0 has every kind of content.
        const isChunk = names.get(bytes[0]) === 'map_chunk';
        if (isChunk && bytes.readBigInt64BE(1) !== 0n) continue;
        const { data, metadata } = reader.parsePacketBuffer(Buffer.from(bytes));
        expect(metadata.size, data.name).toBe(bytes.length);
        // The library skips some bytes that must be 0, so its buffer starts as zeros.
        const written = Buffer.alloc(writer.proto.sizeOf(data, 'packet'));
        writer.proto.write(data, written, 0, 'packet');
        expect(written.toString('hex'), data.name).toBe(bytes.toString('hex'));
        covered.add(`${state} ${data.name}`);
      }
    }
    const names = new Set([...covered].map((kind) => kind.split(' ')[1]));
    expect([...names].sort()).toEqual(packetsInTheSource(version).sort());
    expect([...covered]).toEqual(expect.arrayContaining(IN_SEVERAL_STATES));
  },
);

import { once } from 'node:events';
import type { Position } from '@arenakit/core';
import type { Actor } from '@arenakit/testing';
import minecraftData from 'minecraft-data';
import protocol from 'minecraft-protocol';
import mineflayer, { type Bot } from 'mineflayer';
import nbt from 'prismarine-nbt';
import { vi } from 'vitest';

/** The version of a client, unless a test asks for another. */
const VERSION = '1.21.4';
const NOWHERE = { location: { x: 0, y: 0, z: 0 }, face: 0, sequence: 0 };

/** Retries until the assertions hold. */
export const until = <T>(assertions: () => T): Promise<T> =>
  vi.waitFor(assertions, { timeout: 20_000, interval: 5 });

export interface Packet {
  readonly state: string;
  readonly name: string;
  readonly data: Record<string, unknown>;
  readonly bytes: Buffer;
}

/** A minecraft-protocol client on loopback. It keeps every packet that it receives. */
export class PacketClient {
  readonly client: protocol.Client;
  readonly packets: Packet[] = [];
  readonly errors: unknown[] = [];
  /** Resolves when the connection has ended, with the reason as JSON if the server sent one. */
  readonly ended: Promise<string | undefined>;
  #pings = 0;

  constructor(client: protocol.Client) {
    this.client = client;
    client.on('packet', (fields, { state, name }, bytes) =>
      this.packets.push({
        state,
        name,
        bytes,
        get data() {
          return typeof fields === 'function' ? fields() : fields;
        },
      }),
    );
    client.on('error', (error) => this.errors.push(error));
    this.ended = new Promise((resolve) =>
      client.on('end', () => {
        const kick = this.packets.find(({ name }) => name.endsWith('disconnect'));
        resolve(kick && JSON.stringify(kick.data.reason));
      }),
    );
  }

  get names(): string[] {
    return this.packets.map(({ name }) => name);
  }

  /** Returns the fields of each received packet that has this name. */
  all<T = Record<string, unknown>>(name: string): T[] {
    return this.packets.filter((packet) => packet.name === name).map(({ data }) => data as T);
  }

  last<T = Record<string, unknown>>(name: string): T | undefined {
    return this.all<T>(name).at(-1);
  }

  write(name: string, params: object = {}): void {
    this.client.write(name, params);
  }

  /** Resolves once the server has handled every packet so far, and its answers have been read. */
  async settle(): Promise<void> {
    const id = BigInt(++this.#pings);
    const answered = new Promise<void>((resolve) => {
      const listener = (packet: { id: bigint }): void => {
        if (BigInt(packet.id.toString()) < id) return;
        this.client.off('ping_response', listener);
        resolve();
      };
      this.client.on('ping_response', listener);
    });
    this.write('ping_request', { id });
    await Promise.race([answered, this.ended]);
  }

  /**
   * Clears the packets so far, runs the action, and waits for all packets that the action causes.
   */
  async record(action: () => unknown): Promise<void> {
    await this.settle();
    this.packets.length = 0;
    await action();
    await this.settle();
  }

  async disconnect(): Promise<void> {
    this.client.end();
    await this.ended;
  }
}

/** Returns the names of a version's packets by their ids, as minecraft-data lists them. */
export function packetNames(
  version: string,
  state: string,
  direction: 'toClient' | 'toServer',
): Map<number, string> {
  const { mappings } = minecraftData(version).protocol[state][direction].types.packet[1][0].type[1];
  return new Map(Object.entries<string>(mappings).map(([id, name]) => [Number(id), name]));
}

/** `readFields` receives each chunk's bytes and the library's own parser. */
function replaceChunkParser(client: protocol.Client, readFields): void {
  client.on('state', (state) => {
    if (state !== 'play') return;
    const { deserializer } = client;
    const names = packetNames(client.version, 'play', 'toClient');
    const parse = deserializer.parsePacketBuffer.bind(deserializer);
    deserializer.parsePacketBuffer = (buffer) => {
      if (names.get(buffer[0]) !== 'map_chunk') return parse(buffer);
      const data = { name: 'map_chunk', params: readFields(buffer, parse) };
      return { data, metadata: { size: buffer.length }, buffer, fullBuffer: buffer };
    };
  });
}

/**
 * Parses a chunk's fields only when a test reads them. The library reads light one byte at a time,
 * which would be most of the cost of a login.
 */
function readChunksOnDemand(client: protocol.Client): void {
  replaceChunkParser(client, (buffer, parse) => {
    let fields;
    return () => (fields ??= parse(buffer).data.params);
  });
}

/** The last bytes of a chunk in full daylight: 26 sections of sky light, and no block light. */
const DAYLIGHT = Buffer.concat([
  Buffer.of(26),
  ...Array(26).fill(Buffer.concat([Buffer.of(0x80, 0x10), Buffer.alloc(2048, 0xff)])),
  Buffer.of(0),
]);

/**
 * Removes the light from each chunk before mineflayer reads the chunk, because reading the light is
 * most of the cost of a login. A chunk whose light is not exactly `DAYLIGHT` is read in full.
 */
function skipDaylight(client: protocol.Client): void {
  replaceChunkParser(client, (buffer, parse) => {
    if (!buffer.subarray(-DAYLIGHT.length).equals(DAYLIGHT)) return parse(buffer).data.params;
    const twoEmptyLists = Buffer.of(0, 0);
    const unlit = Buffer.concat([buffer.subarray(0, -DAYLIGHT.length), twoEmptyLists]);
    return { ...parse(unlit).data.params, skyLightMask: [], emptyBlockLightMask: [] };
  });
}

/** Starts to log in. The client does not move or confirm a teleport by itself. */
export function openPacketClient(
  port: number,
  username: string,
  options: Partial<protocol.ClientOptions> = {},
): PacketClient {
  const where = { host: '127.0.0.1', port, auth: 'offline' } as const;
  // By default, the library checks its own protocol against a schema again for each client.
  const quick = { hideErrors: true, validateChannelProtocol: false };
  const version = options.version ?? VERSION;
  const client = protocol.createClient({ username, ...quick, ...where, ...options, version });
  readChunksOnDemand(client);
  return new PacketClient(client);
}

/** A mineflayer client, with physics. Each action resolves once the server has answered it. */
export class MineflayerClient extends PacketClient implements Actor {
  readonly bot: Bot;
  readonly messages: string[] = [];

  constructor(bot: Bot) {
    super(bot._client);
    this.bot = bot;
    bot.on('error', () => undefined);
    bot.on('messagestr', (message, position) => {
      if (position !== 'game_info') this.messages.push(message);
    });
  }

  /** The items in the order of the window's slots, each written like `3 diamond`. */
  get items(): string[] {
    return this.bot.inventory.items().map(({ count, name }) => `${count} ${name}`);
  }

  blockAt(position: Position): NonNullable<ReturnType<Bot['blockAt']>> {
    const block = this.bot.blockAt(this.#vector(position));
    if (!block) throw new Error(`${this.bot.username} has no chunk at ${JSON.stringify(position)}`);
    return block;
  }

  /** Returns the four lines on the front of a sign. */
  signAt(position: Position): string[] {
    const block = this.blockAt(position);
    const lines = block.getSignText()[0]?.split('\n') ?? [];
    if (this.bot.registry.version['>=']('1.21.5')) {
      // mineflayer shows a line that is a compound as "[object Object]".
      const plain = ({ text = '', extra = [] }): string => text + extra.map(plain).join('');
      const messages = block.entity && nbt.simplify(block.entity).front_text?.messages;
      return messages?.map(plain) ?? ['', '', '', ''];
    }
    return [0, 1, 2, 3].map((line) => lines[line] ?? '');
  }

  canSee({ name }: { readonly name: string }): boolean {
    return Object.values(this.bot.entities).some(({ username }) => username === name);
  }

  /** Moves in one step. The server allows a step of up to ten blocks. */
  moveTo({ x, y, z }: Position): Promise<void> {
    return this.#act(() => {
      this.bot.entity.position.set(x, y, z);
      this.write('position', { x, y, z, flags: { onGround: this.bot.entity.onGround } });
    });
  }

  /** Digs for as long as mineflayer calculates. */
  breakBlock(position: Position): Promise<void> {
    return this.#act(() => this.bot.dig(this.blockAt(position), true));
  }

  /** Places the held block by clicking the block below the position. */
  placeBlock(position: Position): Promise<void> {
    return this.clickBlock({ ...position, y: position.y - 1 });
  }

  async writeSign(position: Position, lines: readonly string[]): Promise<void> {
    await this.placeBlock(position);
    await this.#act(() => this.bot.updateSign(this.blockAt(position), lines.join('\n')));
  }

  /** Clicks with the right button. The default face is the top. */
  clickBlock(position: Position, face: Position = { x: 0, y: 1, z: 0 }): Promise<void> {
    return this.#act(async () => {
      const block = this.blockAt(position);
      await this.bot.lookAt(block.position.offset(0.5, 0.5, 0.5), true);
      await this.bot.activateBlock(block, this.#vector(face));
    });
  }

  attack({ name }: { readonly name: string }): Promise<void> {
    return this.#act(() => {
      const entity = this.bot.players[name]?.entity;
      if (!entity) throw new Error(`${this.bot.username} cannot see ${name}`);
      this.bot.attack(entity);
    });
  }

  drop(): Promise<void> {
    return this.#act(() => this.write('block_dig', { status: 3, ...NOWHERE }));
  }

  swapHands(): Promise<void> {
    return this.#act(() => this.write('block_dig', { status: 6, ...NOWHERE }));
  }

  hold(slot: number): Promise<void> {
    return this.#act(() => this.bot.setQuickBarSlot(slot));
  }

  useItem(): Promise<void> {
    return this.#act(() => this.bot.activateItem());
  }

  sneak(): Promise<void> {
    return this.#act(() => this.write('player_input', { inputs: { shift: true } }));
  }

  clickSlot(slot: number): Promise<void> {
    return this.#act(() => this.clickWindow(slot));
  }

  /** Sends a click as a raw packet, so that a test can make clicks that mineflayer cannot. */
  clickWindow(slot: number, { mode = 0, button = 0 } = {}): void {
    const windowId = this.bot.currentWindow?.id ?? 0;
    const cursorItem = this.bot.registry.version['>=']('1.21.5') ? undefined : { itemCount: 0 };
    const predicted = { stateId: 0, changedSlots: [], cursorItem };
    this.write('window_click', { windowId, slot, mode, mouseButton: button, ...predicted });
  }

  respawn(): Promise<void> {
    return this.#act(() => this.bot.respawn());
  }

  chat(message: string): Promise<void> {
    return this.#act(() => this.bot.chat(message));
  }

  command(line: string): Promise<void> {
    return this.chat(line.replace(/^\/?/, '/'));
  }

  #vector({ x, y, z }: Position): Bot['entity']['position'] {
    return this.bot.entity.position.clone().set(x, y, z);
  }

  /** Waits for the server first, so that the action sees the server's current state. */
  async #act(action: () => unknown): Promise<void> {
    await this.settle();
    await action();
    await this.settle();
  }
}

export interface MineflayerOptions {
  readonly version?: string;
  readonly locale?: string;
  /** Whether the client reads the chunks' light, which is slow. The default is false. */
  readonly readsLight?: boolean;
}

/** Resolves once the client has spawned. After a death, the client stays dead until `respawn`. */
export async function connectMineflayer(
  port: number,
  username: string,
  { version = VERSION, locale = 'en_us', readsLight = false }: MineflayerOptions = {},
): Promise<MineflayerClient> {
  const where = { host: '127.0.0.1', port, version, auth: 'offline' } as const;
  const options = {
    username,
    respawn: false,
    viewDistance: 2,
    logErrors: false,
    validateChannelProtocol: false,
    ...where,
  };
  // mineflayer sends its locale twice, and has an option for only the first time.
  const bot = mineflayer.createBot(Object.assign(options, { clientSettings: { locale } }));
  bot.once('inject_allowed', () =>
    bot._client.prependOnceListener('login', () => Object.assign(bot.settings, { locale })),
  );
  if (!readsLight) skipDaylight(bot._client);
  const client = new MineflayerClient(bot);
  const refused = client.ended.then((reason) => new Error(`${username} was refused: ${reason}`));
  const outcome = await Promise.race([once(bot, 'spawn'), refused]);
  if (outcome instanceof Error) throw outcome;
  await client.settle();
  return client;
}

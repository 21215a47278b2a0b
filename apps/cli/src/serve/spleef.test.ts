import type { Position } from 'arenakit';
import { describe, expect, it, onTestFinished } from 'vitest';
import { folderWith } from '@arenakit/test-support/folder';
import {
  connectMineflayer,
  type MineflayerClient as Client,
  type MineflayerOptions,
} from '@arenakit/test-support/java-clients';
import { eventually, serve, type ServerProcess } from './process.fixture.js';

const SIGN = { x: 2, y: 65, z: -1 };
const HOLE = { x: 100, y: 64, z: 0 };
/** Spleef lays its floor at each load. An admin places this block, so only a rollback restores it. */
const LEDGE = { x: 102, y: 68, z: 0 };

/** Serves Spleef with a countdown of one second, which begins when all three players have joined. */
function serveSpleef(): Promise<ServerProcess> {
  const data = folderWith({ 'plugins/spleef/config.yml': 'minPlayers: 3\npreparationTime: 1' });
  return serve(['spleef', '--op', 'Admin'], { data });
}

async function connect(
  server: ServerProcess,
  name: string,
  options: MineflayerOptions,
): Promise<Client> {
  const client = await connectMineflayer(server.port, name, options);
  onTestFinished(() => void client.client.end());
  await sees(client, { x: 0, y: 64, z: 0 }, 'smooth_stone');
  return client;
}

interface Clients {
  readonly admin: Client;
  readonly ann: Client;
  readonly jan: Client;
}

async function connectAll(server: ServerProcess): Promise<Clients> {
  const [admin, ann, jan] = await Promise.all([
    connect(server, 'Admin', { version: '1.21.11' }),
    connect(server, 'Ann', { version: '26.1' }),
    connect(server, 'Jan', { version: '1.21.4', locale: 'de_de' }),
  ]);
  return { admin, ann, jan };
}

const sees = (client: Client, position: Position, block: string) =>
  eventually(() => expect(client.blockAt(position).name).toBe(block));

const reads = (client: Client, message: string) =>
  eventually(() => expect(client.messages).toContain(message));

/** The admin writes a sign, and the players get something to lose. */
async function prepare(server: ServerProcess): Promise<Clients> {
  const clients = await connectAll(server);
  const { admin } = clients;
  await admin.command('/fill 102 68 0 102 68 0 snow_block');
  await admin.command('/give oak_sign');
  await admin.writeSign(SIGN, ['[Spleef]', 'status', 'pit']);
  await reads(admin, 'Lobby sign for Pit created.');
  await admin.command('/give Ann diamond 3');
  await admin.command('/give Jan apple 5');
  return clients;
}

/** The admin joins too: with only two, the round would end in the tick that one of them falls. */
async function joinAndDig({ admin, ann, jan }: Clients): Promise<void> {
  await eventually(() => expect(jan.signAt(SIGN).slice(0, 3)).toEqual(['Pit', '0/8', 'WAITING']));
  await admin.command('/spleef join');
  for (const player of [ann, jan]) {
    await sees(player, SIGN, 'oak_sign');
    await player.clickBlock(SIGN);
  }
  await reads(ann, 'Dig!');
  await reads(jan, 'Grabt los!');
  for (const player of [ann, jan]) {
    await eventually(() => expect(player.items).toEqual(['1 diamond_shovel']));
    await sees(player, LEDGE, 'snow_block');
  }
  await ann.moveTo({ x: 101.5, y: 65, z: 2.5 });
  await jan.moveTo({ x: 101.5, y: 65, z: -1.5 });
  await jan.breakBlock(LEDGE);
  await sees(ann, LEDGE, 'air');
}

/** Ann digs the floor from under Jan, whose own client makes him fall. */
async function finish({ admin, ann, jan }: Clients): Promise<void> {
  await jan.moveTo({ x: HOLE.x + 0.5, y: 65, z: HOLE.z + 0.5 });
  await eventually(() => expect(ann.canSee({ name: 'Jan' })).toBe(true));
  await ann.breakBlock(HOLE);
  await reads(ann, 'Jan fell!');
  await reads(jan, 'Jan ist gefallen!');
  await eventually(() => expect(jan.bot.game.gameMode).toBe('spectator'));
  await eventually(() => expect(ann.canSee({ name: 'Jan' })).toBe(false));

  await admin.command('/spleef leave');
  await reads(ann, 'Ann wins!');
  await reads(jan, 'Ann gewinnt!');
}

/** The players are back in the lobby with their items. Each then looks at the pit, and returns. */
async function expectAllRestored(server: ServerProcess, { ann, jan }: Clients): Promise<void> {
  await eventually(() => expect([ann.items, jan.items]).toEqual([['3 diamond'], ['5 apple']]));
  for (const player of [ann, jan]) {
    await eventually(() => expect(player.bot.entity.position.x).toBeCloseTo(0.5));
    await eventually(() => expect(player.bot.game.gameMode).toBe('survival'));
    await server.type(`tp ${player.bot.username} 96.5 65 -3.5`, 'teleported');
    await sees(player, HOLE, 'snow_block');
    await sees(player, LEDGE, 'snow_block');
    await server.type(`tp ${player.bot.username} 0.5 65 0.5`, 'teleported');
    await sees(player, SIGN, 'oak_sign');
    expect(player.errors).toEqual([]);
  }
}

describe('Spleef on arenakit serve, with a mineflayer client of each version', () => {
  it('is played from a sign to a winner, and leaves everything as it was', async () => {
    const server = await serveSpleef();
    const clients = await prepare(server);
    await joinAndDig(clients);
    await finish(clients);
    await expectAllRestored(server, clients);

    expect(await server.kill('SIGTERM')).toBe(0);
    expect(await clients.ann.ended).toContain('The server is stopping');
    expect(server.output).not.toContain('error:');
  });

  it('comes back from a kill in the middle of a round, and is played again', async () => {
    const killed = await serveSpleef();
    await joinAndDig(await prepare(killed));
    // This saves the worst case to disk: the players hold shovels, and the ledge is gone.
    await killed.pasteGold('0 200 0');
    await killed.kill('SIGKILL');

    const server = await serve(['spleef'], { data: killed.data });
    const clients = await connectAll(server);
    await expectAllRestored(server, clients);
    await joinAndDig(clients);
    await finish(clients);
    await expectAllRestored(server, clients);
    expect(server.output).not.toContain('error:');
  });
}, 120_000);

import type { Position } from 'arenakit';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  connectMineflayer,
  type MineflayerClient as Client,
} from '@arenakit/test-support/java-clients';
import { eventually, serve, writeFile, type ServerProcess } from './process.fixture.js';

const SIGN = { x: 2, y: 65, z: -1 };
const HOLE = { x: 100, y: 64, z: 0 };
/** Spleef lays its floor at each load. Only a rollback brings back this block, an admin's own. */
const LEDGE = { x: 102, y: 68, z: 0 };

const SHORT_COUNTDOWN = `
  import spleef from 'arenakit/spleef';
  export default { ...spleef, config: { ...spleef.config, minPlayers: 3, preparationTime: 1 } };
`;

async function connect(server: ServerProcess, name: string, locale?: string): Promise<Client> {
  const client = await connectMineflayer(server.port, name, { locale });
  onTestFinished(() => void client.client.end());
  await sees(client, { x: 0, y: 64, z: 0 }, 'smooth_stone');
  return client;
}

interface Cast {
  readonly admin: Client;
  readonly ann: Client;
  readonly jan: Client;
}

async function connectAll(server: ServerProcess): Promise<Cast> {
  const [admin, ann, jan] = await Promise.all([
    connect(server, 'Admin'),
    connect(server, 'Ann'),
    connect(server, 'Jan', 'de_de'),
  ]);
  return { admin, ann, jan };
}

const sees = (client: Client, position: Position, block: string) =>
  eventually(() => expect(client.blockAt(position).name).toBe(block));

const reads = (client: Client, message: string) =>
  eventually(() => expect(client.messages).toContain(message));

/** The admin writes a sign, and the players get something to lose. */
async function prepare(server: ServerProcess): Promise<Cast> {
  const cast = await connectAll(server);
  const { admin } = cast;
  await admin.command('/fill 102 68 0 102 68 0 snow_block');
  await admin.command('/give oak_sign');
  await admin.writeSign(SIGN, ['[Spleef]', 'status', 'pit']);
  await reads(admin, 'Lobby sign for Pit created.');
  await admin.command('/give Ann diamond 3');
  await admin.command('/give Jan apple 5');
  return cast;
}

/** The admin joins too: with only two, the round would end in the tick that one of them falls. */
async function joinAndDig({ admin, ann, jan }: Cast): Promise<void> {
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
async function finish({ admin, ann, jan }: Cast): Promise<void> {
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

/** They are back in the lobby with their things. Then they go and look at the pit, and return. */
async function expectAllRestored(server: ServerProcess, { ann, jan }: Cast): Promise<void> {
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

describe('Spleef on arenakit serve, with mineflayer clients', () => {
  it('is played from a sign to a winner, and leaves everything as it was', async () => {
    const server = await serve(['spleef', '--op', 'Admin']);
    const cast = await prepare(server);
    await joinAndDig(cast);
    await finish(cast);
    await expectAllRestored(server, cast);

    expect(await server.kill('SIGTERM')).toBe(0);
    expect(await cast.ann.ended).toContain('The server is stopping');
    expect(server.output).not.toContain('error:');
  });

  it('comes back from a kill in the middle of a round, and is played again', async () => {
    const game = writeFile('spleef.mjs', SHORT_COUNTDOWN);
    const killed = await serve([game, '--op', 'Admin']);
    await joinAndDig(await prepare(killed));
    // So that what is on disk is the worst case: shovels in their hands, and the ledge gone.
    await killed.pasteGold('0 200 0');
    await killed.kill('SIGKILL');

    const server = await serve([game], { data: killed.data });
    const cast = await connectAll(server);
    await expectAllRestored(server, cast);
    await joinAndDig(cast);
    await finish(cast);
    await expectAllRestored(server, cast);
    expect(server.output).not.toContain('error:');
  });
}, 120_000);

import { duel, eventsNamed, recordOne } from '@arenakit/test-support/recorded-game';
import { parse } from 'arenakit/text';
import { createTestServer, LoginRefusedError, verifyReplay } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';

const itemsOf = ({ inventory }) => inventory.flatMap((item) => item?.type ?? []);

async function scene(rules?) {
  const server = await createTestServer({ plugins: [duel(rules, { rejoinTime: 60 })] });
  return { server, mg: server.minigame('Duel') };
}

describe('server:login', () => {
  it('refuses a person before there is a player, with the reason as plain text', async () => {
    const { server, mg } = await scene();
    const seen: unknown[] = [];
    mg.on('server:connect', ({ player }) => seen.push(player.name));
    mg.on('server:login', (login) => {
      seen.push([login.id, login.address]);
      if (login.name !== 'Pest') return;
      login.cancel();
      login.reason = '<red>§kNo';
    });
    await server.connect('Ann');
    const error = await server.connect('Pest', { address: '203.0.113.7' }).catch((e) => e);
    expect(error).toBeInstanceOf(LoginRefusedError);
    expect(error.reason).toBe('<red>kNo');
    expect(seen).toEqual([['ann', undefined], 'Ann', ['pest', '203.0.113.7']]);
  });

  it.each([undefined, '', 7])('still refuses if the reason is %j', async (reason) => {
    const { server, mg } = await scene();
    mg.on('server:login', (login) => Object.assign(login, { reason }).cancel());
    await expect(server.connect('Ann')).rejects.toThrow('You may not join this server.');
  });
});

describe('mg.kick', () => {
  it('shows the first reason, ignores who is offline, and refuses what is no player', async () => {
    const { server, mg } = await scene();
    const ann = await server.connect('Ann');
    mg.kick(ann, parse('<red>First'));
    mg.kick(ann, 'Second');
    await server.advance({});
    expect([ann.online, ann.kickReason]).toEqual([false, 'First']);
    mg.kick(ann);
    expect((await server.connect('Ann')).online).toBe(true);
    expect(() => mg.kick('Ann')).toThrow('kick takes a player, not "Ann".');
  });

  it('gives a player who is kicked as they die their own things, once', async () => {
    const { server, mg } = await scene((mg) =>
      mg.on('player:died', ({ player }) => mg.kick(player)),
    );
    const ann = await server.connect('Ann');
    ann.give('diamond');
    (await mg.join(ann, 'pit')).player.give('iron_shovel');
    ann.setHealth(0);
    await server.advance({ seconds: 1 });
    expect([ann.online, mg.getRound('pit').players]).toEqual([false, []]);
    const back = await server.connect('Ann');
    await server.advance({ seconds: 1 });
    expect(itemsOf(back)).toEqual(['minecraft:diamond']);
    expect(server.world('world').entities).toEqual([]);
  });

  it('replays alike, whether an admin or the game has kicked', async () => {
    const quiet = duel(undefined, { rejoinTime: 60 });
    const strict = duel((mg) => mg.on('player:chatted', ({ player }) => mg.kick(player)), {
      rejoinTime: 60,
    });
    for (const [game, act] of [
      [quiet, ({ server, ann }) => server.minigame('Duel').kick(ann)],
      [strict, ({ ann }) => ann.chat('spam')],
    ] as const) {
      const recording = await recordOne(game, act);
      expect(eventsNamed(recording, 'player:dropped')).toEqual([]);
      expect(eventsNamed(recording, 'player:left')[0]).toMatchObject({ reason: 'disconnect' });
      await verifyReplay(recording, game);
    }
  });
});

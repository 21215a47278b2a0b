import { MINECRAFT_VERSIONS } from '@arenakit/game-data';
import { until } from '@arenakit/test-support/java-clients';
import { createEngine } from 'arenakit';
import oitc from 'arenakit/oitc';
import { MemoryStorage } from 'arenakit/storage';
import { expect, it, onTestFinished } from 'vitest';
import { startJavaFixture } from '../../../../packages/java/src/java-server.fixture.js';

/** From the middle of the yard, a pillar hides only the spawns in the corners. */
const MIDDLE = { x: 0.5, y: 65, z: 100.5 };

/** Runs in two steps, which the server allows, and waits until the server agrees. */
async function runTo(client, body, goal) {
  await until(() =>
    expect(client.bot.entity.position).toMatchObject({ x: body.location.x, z: body.location.z }),
  );
  await until(() => client.blockAt(goal));
  const { x, z } = client.bot.entity.position;
  await client.moveTo({ x: x + (goal.x - x) * 0.3, y: 65, z: z + (goal.z - z) * 0.3 });
  await client.moveTo(goal);
}

it.each(MINECRAFT_VERSIONS)(
  'two clients of Minecraft %s play One in the Chamber to a winner, with real bow shots',
  async (version) => {
    const fixture = await startJavaFixture();
    const engine = await createEngine({
      host: fixture.host,
      storage: new MemoryStorage(),
      seed: 1,
    });
    onTestFinished(() => engine.stop());
    const mg = await engine.registerPlugin(oitc);
    // The fixture's clock runs fast, and a slow machine must not run out of time.
    mg.config.set({ preparationTime: 1, playingTime: 0 });
    const causes = [];
    mg.on('player:died', ({ cause }) => causes.push(cause));

    const [[ann, annBody], [bob, bobBody]] = await Promise.all(
      ['Ann', 'Bob'].map((name) => fixture.bot(name, { version })),
    );
    annBody.give('diamond');
    for (const client of [ann, bob]) await client.command('/oitc join');
    await until(() => expect(ann.items).toEqual(['1 bow', '1 wooden_sword', '1 arrow']));
    await runTo(ann, annBody, MIDDLE);

    for (let kills = 1; kills <= 10; kills++) {
      // Bob steps out from behind a pillar.
      await until(() =>
        expect(bob.bot.entity.position).toMatchObject({
          x: bobBody.location.x,
          z: bobBody.location.z,
        }),
      );
      const { x, z } = bobBody.location;
      if (Math.abs(x - MIDDLE.x) === Math.abs(z - MIDDLE.z))
        await bob.moveTo({ x: MIDDLE.x, y: 65, z });
      const seen = () => ann.bot.players.Bob.entity.position;
      await until(() =>
        expect([seen().x, seen().z]).toEqual([bobBody.location.x, bobBody.location.z]),
      );

      const before = annBody.location;
      await ann.bot.lookAt(seen().offset(0, 1.5, 0), true);
      const yaw = (Math.atan2(before.x - seen().x, seen().z - before.z) * 180) / Math.PI;
      await until(() =>
        expect(Math.cos(((annBody.location.yaw - yaw) * Math.PI) / 180)).toBeCloseTo(1, 4),
      );
      await ann.useItem();
      await fixture.advance(20);
      ann.bot.deactivateItem();
      await until(() =>
        expect(bob.messages.filter((line) => line === 'Ann shot Bob.')).toHaveLength(kills),
      );
    }

    await until(() => expect(bob.messages).toContain('Ann wins!'));
    await until(() => expect([ann.items, bob.items]).toEqual([['1 diamond'], []]));
    expect([causes, fixture.world.entities.all]).toEqual([Array(10).fill('projectile'), []]);
    expect([...ann.errors, ...bob.errors]).toEqual([]);
  },
  120_000,
);

import { entities } from '@arenakit/entities';
import assert from 'node:assert/strict';
import { withOptionalActions, type HostScenario } from './scenario.js';

export const MOB_SCENARIOS: readonly HostScenario[] = [
  {
    name: 'shows a still mob, reports one click for each press, and removes it with the round',
    needs: 'mobs',
    async run({ harness, mg, round, at, connect, join, eventually }) {
      const ann = withOptionalActions(await connect('Ann'), 'seesMob', 'clickMob');
      await join(ann);
      const keeper = mg.use(entities).spawn(round, 'villager', at(11.5, 0, 0.5), { still: true });
      const clicks: string[] = [];
      round.on('entity:interacted', ({ entity, button }) =>
        clicks.push(`${entity.type} ${button}`),
      );
      await eventually(() => assert.ok(ann.client.seesMob(keeper)));

      await ann.client.clickMob(keeper, 'right');
      await ann.client.clickMob(keeper, 'left');
      await harness.advance(2);
      assert.deepEqual(clicks, ['minecraft:villager right', 'minecraft:villager left']);
      assert.equal(keeper.health, keeper.maxHealth);
      round.end();
      await eventually(() => assert.ok(!keeper.present && !ann.client.seesMob(keeper)));
    },
  },
  {
    name: 'lets a mob walk up and strike, and credits the player who kills it',
    needs: 'mobs',
    async run({ mg, round, at, connect, join, eventually }) {
      const ann = withOptionalActions(await connect('Ann'), 'seesMob', 'clickMob');
      const member = await join(ann);
      const options = { health: 1, damage: 0 };
      const zombie = mg.use(entities).spawn(round, 'zombie', at(8.5, 0, -1.5), options);
      const reported = new Set<string>();
      round.on('player:damage', (event) => {
        event.knockback = 0;
        reported.add(`${event.cause} ${event.source?.type}`);
      });
      round.on('entity:died', ({ killer }) => reported.add(`killed by ${killer?.name}`));
      await eventually(() => assert.deepEqual([...reported], ['mob minecraft:zombie']));
      await eventually(() => assert.ok(ann.client.seesMob(zombie)));

      member.give('iron_sword');
      await ann.client.clickMob(zombie, 'left');
      await eventually(() => assert.ok(reported.has('killed by Ann')));
      await eventually(() => assert.ok(!ann.client.seesMob(zombie)));
    },
  },
];

import assert from 'node:assert/strict';
import type { HostScenario } from './scenario.js';

export const ACCESS_SCENARIOS: readonly HostScenario[] = [
  {
    name: 'asks once about a login, before the player connects',
    needs: 'login',
    async run({ mg, connect }) {
      const seen: string[] = [];
      mg.on('server:login', ({ id, name }) => seen.push(`login ${name} ${id}`));
      mg.on('server:connect', ({ player }) => seen.push(`connect ${player.name}`));
      const { body } = await connect('Ann');
      assert.deepEqual(seen, [`login Ann ${body.id}`, 'connect Ann']);
    },
  },
  {
    name: 'kicks a player, who keeps no place in their round and gets their things back',
    needs: 'kick',
    async run({ mg, round, connect, join, eventually }) {
      round.config.set({ rejoinTime: 60 });
      const ann = await connect('Ann');
      ann.body.give('diamond');
      (await join(ann)).give('iron_shovel');
      mg.kick(ann.body, 'Be nice');
      await eventually(() => assert.deepEqual([ann.body.online, round.players], [false, []]));
      const { body } = await connect('Ann');
      const types = body.inventory.flatMap((item) => item?.type ?? []);
      assert.deepEqual(types, ['minecraft:diamond']);
    },
  },
];

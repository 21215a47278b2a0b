import type { Capability, Display } from '@arenakit/core';
import { literal } from '@arenakit/text';
import assert from 'node:assert/strict';
import type { ScreenPart } from './harness.js';
import { withOptionalActions, type HostScenario } from './scenario.js';

const WORDS = 'Round one';
const PACK_URL = 'https://example.invalid/pack.zip';

/** Makes a check that a client receives `expected` after `show`, and not before. */
function screenScenario(
  part: ScreenPart & Capability,
  expected: string,
  show: (display: Display) => void,
): HostScenario {
  return {
    name: `shows a client its ${part}`,
    needs: part,
    async run({ connect, eventually }) {
      const { client, body } = withOptionalActions(await connect('Ann'), 'shown');
      const isShown = (): boolean => client.shown(part).some((line) => line.includes(expected));
      assert.equal(isShown(), false);
      show(body.display);
      await eventually(() => assert.ok(isShown(), `The client has "${expected}"`));
    },
  };
}

export const SCREEN_SCENARIOS: readonly HostScenario[] = [
  screenScenario('title', WORDS, (display) => display.showTitle({ title: literal(WORDS) })),
  screenScenario('action-bar', WORDS, (display) => display.showActionBar(literal(WORDS))),
  screenScenario('boss-bar', WORDS, (display) =>
    display.setBossBar('time', { title: literal(WORDS), progress: 0.5 }),
  ),
  screenScenario('sidebar', WORDS, (display) =>
    display.setSidebar({ title: literal('Game'), lines: [literal(WORDS)] }),
  ),
  screenScenario('sound', 'levelup', (display) =>
    display.playSound({ name: 'minecraft:entity.player.levelup' }),
  ),
  screenScenario('resource-pack', PACK_URL, (display) =>
    display.offerResourcePack({ url: PACK_URL }),
  ),
  screenScenario('name-color', 'Ann red', (display) => display.setNameColor('Ann', 'red')),
  {
    name: 'takes a player off the tab list, and puts them back',
    needs: 'tab-list',
    async run({ connect, eventually }) {
      const { client } = withOptionalActions(await connect('Ann'), 'shown');
      const bob = await connect('Bob');
      const listsBob = (): boolean => client.shown('tab-list').includes('Bob');
      await eventually(() => assert.ok(listsBob()));
      bob.body.setListed(false);
      await eventually(() => assert.ok(!listsBob()));
      bob.body.setListed(true);
      await eventually(() => assert.ok(listsBob()));
    },
  },
  {
    name: 'sends a client its push',
    needs: 'push',
    async run({ connect, eventually }) {
      const { client, body } = withOptionalActions(await connect('Ann'), 'pushes');
      body.push({ x: -0.25, y: 0.5, z: 0 });
      await eventually(() => {
        const signs = client.pushes.map(({ x, y }) => [Math.sign(x), Math.sign(y)]);
        assert.deepEqual(signs, [[-1, 1]]);
      });
    },
  },
];

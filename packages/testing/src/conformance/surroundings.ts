import assert from 'node:assert/strict';
import { withOptionalActions, type HostScenario } from './scenario.js';

export const SURROUNDING_SCENARIOS: readonly HostScenario[] = [
  {
    name: 'shows a client the particles near it',
    needs: 'particles',
    async run({ at, connect, eventually }) {
      const { client, body } = withOptionalActions(await connect('Ann'), 'shown');
      const options = { count: 3, spread: { x: 0, y: 0, z: 0 }, speed: 0, far: false };
      body.display.showParticles?.({ ...options, name: 'smoke', position: at(100, 0, 0) });
      body.display.showParticles?.({ ...options, name: 'flame', position: at(2, 1, 0) });
      const { x, y, z } = at(2, 1, 0);
      await eventually(() => assert.deepEqual(client.shown('particles'), [`flame ${x} ${y} ${z}`]));
    },
  },
  {
    name: 'plays a sound at its position',
    needs: 'sound-at',
    async run({ at, connect, eventually }) {
      const { client, body } = withOptionalActions(await connect('Ann'), 'shown');
      const name = 'minecraft:block.anvil.land';
      body.display.playSoundAt?.({ name }, at(100, 0, 0));
      body.display.playSoundAt?.({ name }, at(3, 1, 2));
      const { x, y, z } = at(3, 1, 2);
      await eventually(() =>
        assert.deepEqual(client.shown('sound-at'), [`${name} ${x} ${y} ${z}`]),
      );
    },
  },
  {
    name: 'shows a border, and hurts a player when it has passed them',
    needs: 'border',
    async run({ harness, round, at, connect, join, eventually }) {
      const ann = withOptionalActions(await connect('Ann'), 'shown');
      await join(ann);
      const causes: string[] = [];
      round.on('player:damaged', ({ cause }) => causes.push(cause));
      const border = { center: at(8, 0, 0), size: 20, finalSize: 20, ticks: 0, damage: 2 };
      ann.body.setBorder?.(border);
      await eventually(() => assert.deepEqual(ann.client.shown('border'), ['20']));
      await harness.advance(10);
      assert.deepEqual(causes, []);

      ann.body.setBorder?.({ ...border, finalSize: 2, ticks: 10 });
      await eventually(() => assert.equal(causes[0], 'border'));
      await eventually(() => assert.deepEqual(ann.client.shown('border'), ['2']));
      ann.body.setBorder?.(undefined);
      await eventually(() => assert.deepEqual(ann.client.shown('border'), []));
    },
  },
  {
    name: 'shows each client a floating text in its own language, until the text is removed',
    needs: 'floating-text',
    async run({ harness, mg, world, at, connect, eventually }) {
      const ann = withOptionalActions(await connect('Ann'), 'shown');
      const bob = withOptionalActions(await connect('Bob', 'de_de'), 'shown');
      const text = harness.host.entities?.showText?.(
        { world: world.name, ...at(2, 1, 0) },
        (locale) => mg.locale.format('hello', undefined, locale),
        { tag: undefined, scale: 1 },
      );
      const expectTexts = (...texts: string[][]): Promise<void> =>
        eventually(() =>
          assert.deepEqual(
            [ann, bob].map(({ client }) => client.shown('floating-text')),
            texts,
          ),
        );
      await expectTexts(['Hello'], ['Hallo']);
      ann.body.chosenLocale = 'de';
      await expectTexts(['Hallo'], ['Hallo']);
      text?.setName((_, { name }) => (name === 'Bob' ? 'Secret' : undefined));
      await expectTexts([], ['Secret']);
      text?.remove();
      await expectTexts([], []);
    },
  },
];

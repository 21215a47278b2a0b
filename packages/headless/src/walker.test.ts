import { expect, it } from 'vitest';
import { Client, createHeadlessHost, HeadlessPlayer } from './index.js';
import { Walker } from './internal.js';

it('a push carries a walker through the air until it lands, but not a frozen one', async () => {
  const host = await createHeadlessHost();
  host.requireWorld('world').fill({ x: -20, y: 64, z: -1 }, { x: 20, y: 64, z: 1 }, 'stone');
  const player = new HeadlessPlayer(host, { name: 'Ann' });
  host.connect(player);
  const walker = new Walker(new Client(player));
  const pushed = () => {
    player.push({ x: 0.5, y: 0.42, z: 0 });
    return Array.from({ length: 40 }, () => (walker.step(), player.location));
  };
  const path = pushed();
  expect(Math.max(...path.map(({ y }) => y))).toBeCloseTo(66.25, 1);
  expect(path[20]).toEqual(path[39]);
  expect([player.location.y, player.location.x > 3]).toEqual([65, true]);
  player.setFrozen(true);
  expect(pushed().at(-1)).toEqual(path[39]);
});

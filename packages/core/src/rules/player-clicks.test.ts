import { customItems } from 'arenakit/ui';
import { expect, it } from 'vitest';
import { open } from '../game.fixture.js';

it('reports a right click on a player to listeners and to the held item', async () => {
  const { mg, round, join } = await open();
  const [ann, member] = await join('Ann');
  const [bob] = await join('Bob');
  const seen = [];
  const onRightClick = ({ target }) => seen.push(['hook', target]);
  mg.use(customItems).define('scanner', { item: 'stick', onRightClick }).give(member);
  round.on('player:interacted', ({ target, position }) => seen.push(['event', target, position]));
  expect(await ann.clickPlayer(bob)).toBe(true);
  round.on('player:interact', ({ cancel }) => cancel());
  expect(await ann.clickPlayer(bob)).toBe(false);
  expect(seen).toEqual([
    ['hook', bob],
    ['event', bob, undefined],
  ]);
});

it('ignores a click on oneself, or on a player who is hidden or gone', async () => {
  const { round, join } = await open();
  const [ann] = await join('Ann');
  const [bob, hidden] = await join('Bob');
  const [cy] = await join('Cy');
  const clicks = [];
  round.on('player:interact', ({ target }) => clicks.push(target));
  hidden.setSpectating(true);
  await cy.disconnect();
  for (const other of [ann, bob, cy]) expect(await ann.clickPlayer(other)).toBe(false);
  expect(clicks).toEqual([]);
});

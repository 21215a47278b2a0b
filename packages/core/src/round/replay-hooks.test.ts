import { expect, it } from 'vitest';
import { errorsOf, open } from '../game.fixture.js';

it.each(['before', 'after'])('finishes a join whose hook rejects %s it runs', async (when) => {
  const { server, mg, round } = await open();
  mg.extensions.replayHooks(round).register({
    async saved(players, fault, run) {
      if (when === 'after') run(fault);
      throw new Error('Out of order.');
    },
  });
  expect(await round.addPlayer(await server.connect('Ann'))).toMatchObject({ ok: true });
  expect(round.players.map(({ name }) => name)).toEqual(['Ann']);
  expect(errorsOf(server)).toEqual(['A replay hook failed: Out of order.']);
});

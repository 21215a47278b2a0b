import { commandOffers } from '@arenakit/match/internal';
import { commands, i18n } from 'arenakit';
import { teams } from 'arenakit/match';
import { createTestServer } from 'arenakit/testing';
import { expect, it } from 'vitest';
import { answer, scene } from '../scene.fixture.js';

const useCommands = (mg) => mg.use(commands);
const useTeams = (mg) => mg.use(teams).define({ red: { color: 'red' }, blue: { color: 'blue' } });

it.each([
  ['commands', [useCommands, useTeams]],
  ['teams', [useTeams, useCommands]],
])('a game has the team command when it uses %s first', async (_, steps) => {
  const plugin = { name: 'Game', setup: (mg) => steps.forEach((step) => step(mg)) };
  const server = await createTestServer({ features: [i18n], plugins: [plugin] });
  const ann = await server.connect('Ann');
  expect(server.engine.commands.complete(ann, 'game team ')).toEqual(['blue', 'red']);
  expect(await answer(ann, '/game team red')).toEqual([expect.stringContaining('Red')]);
});

it('removes a command when its offer is cancelled', async () => {
  const { mg, ann, complete } = await scene();
  const cancel = mg.use(commandOffers).offer({ name: 'wave', run: () => undefined });
  expect(complete(ann, 'game wa')).toEqual(['wave']);
  cancel();
  expect(complete(ann, 'game wa')).toEqual([]);
});

it('keeps the commands of one handler when another handler comes and goes', async () => {
  const { mg, ann, complete } = await scene();
  const offers = mg.use(commandOffers);
  const names = new Set();
  const stopAccepting = offers.accept(({ name }) => {
    names.add(name);
    return () => names.delete(name);
  });
  offers.offer({ name: 'wave', run: () => undefined });
  expect([...names]).toEqual(['wave']);

  stopAccepting();
  offers.offer({ name: 'walk', run: () => undefined });
  expect([...names]).toEqual([]);
  expect(complete(ann, 'game wa')).toEqual(['walk', 'wave']);
});

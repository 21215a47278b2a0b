import { blueprintPlugin, rulesPlugin } from 'arenakit/blueprint';
import { createTestServer } from 'arenakit/testing';
import { onTestFinished } from 'vitest';
import { parse } from 'yaml';

export const BASE = `
name: Game
config: { minPlayers: 9, preparationTime: 0, playingTime: 60, overrideDeath: yes }
arena:
  spawns: [100.5 65 0.5, 108.5 65 0.5]
  bounds: { from: 90 60 -10, to: 120 80 10 }
  build: { from: 90 64 -10, to: 120 64 10, block: stone }
show: []
`;

export async function serverWith(...plugins) {
  const logs: string[] = [];
  const server = await createTestServer({
    plugins,
    seed: 1,
    log: ({ level, message }) => logs.push(`${level}: ${message}`),
  });
  onTestFinished(() => server.stop());
  return { server, logs };
}

export const gameOf = (yaml = '') => blueprintPlugin({ ...parse(BASE), ...parse(yaml) });
export const rulesOf = (yaml: string) => rulesPlugin(parse(yaml));

/** Starts a round of this blueprint, with Ann and Bob in it. */
export async function playing(yaml: string, ...before) {
  const { server, logs } = await serverWith(...before, gameOf(yaml));
  const mg = server.minigame('Game');
  const round = mg.createRound('main');
  const ann = await server.connect('Ann');
  const bob = await server.connect('Bob');
  const ends: string[][] = [];
  mg.on('round:ended', ({ winners }) => ends.push(winners.map(({ name }) => name)));
  async function begin() {
    for (const player of [ann, bob]) await round.addPlayer(player);
    round.start();
  }
  await begin();
  return { server, logs, mg, round, ann, bob, ends, begin };
}

export const carried = ({ inventory }) =>
  inventory.flatMap((stack) =>
    stack ? `${stack.count} ${stack.type.replace('minecraft:', '')}` : [],
  );

import { entities } from 'arenakit/entities';
import { customItems } from 'arenakit/ui';
import { expect, it } from 'vitest';
import { openGame, PIT, start } from './addon.fixture.js';

it('names the capability that each function of arenakit/entities lacks', async () => {
  const { mg, enter, said } = await start(openGame());
  await enter('Ann');
  const round = mg.getRound('pit');
  const api = mg.use(entities);
  const at = PIT.spawn;
  const calls = [
    ['mobs', () => api.spawn(round, 'zombie', at)],
    ['mobs', () => api.spawn(mg, 'villager', at)],
    ['floating-text', () => api.showText(round, at, 'Hello')],
    ['explosions', () => api.explode(round, at)],
    ['explosions', () => api.spawnTnt(round, at)],
    ['entities', () => api.drop(round, at, 'stone')],
    ['particles', () => api.particles(round, 'flame', at)],
    ['sound-at', () => api.playSound(round, 'entity.cat.purr', at)],
    ['border', () => api.setBorder(round)],
  ];
  for (const [capability, call] of calls) expect(call).toThrow(`"${capability}"`);

  mg.use(customItems).define('club', { item: 'stick', onKillMob() {} });
  expect(said('warn').at(-1)).toMatch(/onKillMob of the item pit:club has no effect.*"mobs"/);
});

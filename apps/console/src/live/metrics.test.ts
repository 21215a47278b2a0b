import { register } from 'prom-client';
import { expect, test } from 'vitest';
import { openScene, type Scene } from '../scene.fixture.js';

const scrape = async ({ running }: Scene): Promise<string> =>
  (await fetch(running.url.replace('/?', '/metrics?'))).text();

test('the metrics keep their names, types and buckets', async () => {
  const text = await scrape(await openScene());
  expect(text.match(/(?<=^# TYPE ).*/gm)).toEqual([
    'arenakit_ticks_total counter',
    'arenakit_players gauge',
    'arenakit_arenas gauge',
    'arenakit_rounds gauge',
    'arenakit_round_players gauge',
    'arenakit_tick_duration_seconds histogram',
    'process_cpu_seconds_total counter',
    'process_resident_memory_bytes gauge',
  ]);
  expect(text.match(/(?<=le=")[^"]+(?="\} 0)/g)?.join(' ')).toBe(
    '0.001 0.0025 0.005 0.01 0.025 0.05 0.1 0.25 1 +Inf',
  );
});

test('two consoles in one process share no metrics', async () => {
  const first = await openScene();
  const second = await openScene();
  await first.tick(3);
  expect(await scrape(first)).toContain('\narenakit_ticks_total 3\n');
  expect(await scrape(second)).toContain('\narenakit_ticks_total 0\n');
  expect(register.getMetricsAsArray()).toEqual([]);
});

test('a scrape does not add to the one before, and leaves out an unloaded game', async () => {
  const scene = await openScene();
  await scene.server.connect('Ann');
  expect(await scrape(scene)).toContain('game="Spleef"');
  await scene.server.engine.unregisterPlugin('Spleef');
  const text = await scrape(scene);
  expect(text).not.toContain('Spleef');
  expect(text).toContain('\narenakit_players{kind="person"} 1\n');
});

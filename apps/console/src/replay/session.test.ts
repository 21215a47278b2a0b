import { expect, test } from 'vitest';
import { FakePage, openScene, PIT } from '../scene.fixture.js';
import { openRecording } from './recording.fixture.js';

test('each page has its own place in a recording, and can change nothing in it', async () => {
  const { running, recording } = await openRecording();
  const first = await FakePage.open(running);
  const second = await FakePage.open(running);
  await first.ask({ type: 'scrub', tick: 1e9 });
  await Promise.all([300, 250, 100].map((tick) => second.ask({ type: 'scrub', tick })));
  expect(first.state.playback?.tick).toBe(recording.ticks);
  expect(second.state).toMatchObject({ playback: { tick: 100 }, round: { stage: 'preparing' } });
  expect(Math.max(...second.state.log.map(({ tick }) => tick))).toBeLessThan(100);

  expect(await second.ask({ type: 'order', order: { type: 'end', round: PIT } })).toBe(
    'This is a recording, which cannot be changed.',
  );
  expect(await second.ask({ type: 'scrub', speed: 1000 })).toContain('speed');
  expect((await fetch(running.url.replace(/\?.*/, ''))).status).toBe(401);
});

test('a live server cannot be scrubbed', async () => {
  const page = await FakePage.open((await openScene()).running);
  expect(await page.ask({ type: 'scrub', tick: 0 })).toContain('not a recording');
});

import { afterEach, expect, it, vi } from 'vitest';
import { drainOnce } from './drain.js';

afterEach(() => void vi.useRealTimers());

it.each([
  ['ends', () => Promise.resolve(), 0],
  ['fails', () => Promise.reject(new Error('oops')), 0],
  ['hangs', () => new Promise(() => {}), 105_000],
])('stops the server once after a drain that %s', async (_, drain, milliseconds) => {
  vi.useFakeTimers({ now: 0 });
  const log = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const stoppedAt = [];
  const start = drainOnce({ drain }, 60, log, () => stoppedAt.push(Date.now()));
  start();
  start();
  await vi.advanceTimersByTimeAsync(600_000);
  expect(stoppedAt).toEqual([milliseconds]);
});

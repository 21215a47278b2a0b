import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { startTicking } from './ticker.js';

/** `work` stands for time that passes while no timer can fire. */
function ticking(onTick: (work: (ms: number) => void) => void = () => undefined, isReady?) {
  let worked = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => Date.now() + worked);
  const work = (ms: number) => void (worked += ms);
  const log = { debug: vi.fn(), info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const tick = vi.fn(() => onTick(work));
  return { tick, log, work, stop: startTicking(tick, log, isReady) };
}

describe('ticking', () => {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }));
  afterEach(() => void vi.useRealTimers().restoreAllMocks());

  it('does not drift when every timer is late', () => {
    const start = Date.now();
    const { tick, log } = ticking((work) => work(7));
    while (performance.now() - start < 60_000) vi.advanceTimersByTime(1);
    expect(Math.abs(tick.mock.calls.length - 1200)).toBeLessThanOrEqual(1);
    expect(log.warn).not.toHaveBeenCalled();
  });

  it('makes up for a short stall', () => {
    const { tick, work } = ticking();
    work(400);
    vi.advanceTimersByTime(600);
    expect(tick).toHaveBeenCalledTimes(20);
  });

  it('skips a long one, and says so', () => {
    const { tick, work, log } = ticking();
    work(60_000);
    vi.advanceTimersByTime(1000);
    expect(tick).toHaveBeenCalledTimes(20);
    expect(log.warn.mock.calls).toEqual([['The server stalled, and skips 1200 ticks.']]);
  });

  it('says nothing of a stall that began while the server was starting', () => {
    let ready = false;
    const { work, log } = ticking(undefined, () => ready);
    work(2000);
    ready = true;
    vi.advanceTimersByTime(100);
    expect(log.warn).not.toHaveBeenCalled();
    work(2000);
    vi.advanceTimersByTime(100);
    expect(log.warn).toHaveBeenCalledOnce();
  });

  it('outlasts a tick that throws, until it is stopped', () => {
    const { tick, log, stop } = ticking(() => {
      throw new Error('oops');
    });
    vi.advanceTimersByTime(100);
    stop();
    vi.advanceTimersByTime(1000);
    expect(tick).toHaveBeenCalledTimes(2);
    expect(log.error).toHaveBeenCalledWith('A tick failed: oops', expect.any(Error));
  });
});

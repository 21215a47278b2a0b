import { setImmediate } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { refundOnFailure } from './price.js';

/** Starts a purchase whose write the test settles, and whose `on-buy` has taken two things. */
function startPurchase(refunds = [vi.fn(), vi.fn()]) {
  const write = {};
  const written = new Promise((resolve, reject) => {
    write.resolve = resolve;
    write.reject = reject;
  });
  const log = { error: vi.fn() };
  const onRefund = refundOnFailure(written, log);
  for (const refund of refunds) onRefund(refund);
  async function refundCounts() {
    await setImmediate();
    return refunds.map((refund) => refund.mock.calls.length);
  }
  return { write, log, refundCounts };
}

describe('the price of a level', () => {
  it('is refunded when the write fails, and not before', async () => {
    const { write, refundCounts } = startPurchase();
    expect(await refundCounts()).toEqual([0, 0]);
    write.reject(new Error('The disk is full.'));
    expect(await refundCounts()).toEqual([1, 1]);
  });

  it('is refunded when the write gains no level', async () => {
    const { write, refundCounts } = startPurchase();
    write.resolve([]);
    expect(await refundCounts()).toEqual([1, 1]);
  });

  it('is kept when the level is stored', async () => {
    const { write, refundCounts } = startPurchase();
    write.resolve([['miner', 1]]);
    expect(await refundCounts()).toEqual([0, 0]);
  });

  it('logs a refund that throws, and still runs the others', async () => {
    const broken = vi.fn(() => {
      throw new Error('The bank is closed.');
    });
    const { write, log, refundCounts } = startPurchase([broken, vi.fn()]);
    write.reject(new Error('The disk is full.'));
    expect(await refundCounts()).toEqual([1, 1]);
    expect(log.error).toHaveBeenCalledOnce();
  });
});

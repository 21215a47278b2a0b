import { signal } from '@preact/signals';
import { ask } from '../connection.js';

/** A drag asks no more often than this. */
const SEEK_MS = 80;

/** Where the handle has been put, until the replay is there too. */
export const sought = signal<number | undefined>(undefined);

async function follow(): Promise<void> {
  for (let sent: number | undefined; sent !== sought.peek();) {
    sent = sought.peek();
    const pause = new Promise((resolve) => setTimeout(resolve, SEEK_MS));
    await Promise.all([ask({ type: 'scrub', tick: sent, playing: false }), pause]);
  }
  sought.value = undefined;
}

export function seek(tick: number): void {
  const following = sought.peek() !== undefined;
  sought.value = tick;
  if (!following) void follow();
}

import { signal } from '@preact/signals';
import { ask } from '../connection.js';

/** While the user drags the slider, requests are at least this far apart. */
const SEEK_MS = 80;

/** The tick that the user has chosen. It is cleared when the replay reaches that tick. */
export const seekTarget = signal<number | undefined>(undefined);

async function follow(): Promise<void> {
  for (let sent: number | undefined; sent !== seekTarget.peek();) {
    sent = seekTarget.peek();
    const pause = new Promise((resolve) => setTimeout(resolve, SEEK_MS));
    await Promise.all([ask({ type: 'scrub', tick: sent, playing: false }), pause]);
  }
  seekTarget.value = undefined;
}

export function seek(tick: number): void {
  const following = seekTarget.peek() !== undefined;
  seekTarget.value = tick;
  if (!following) void follow();
}

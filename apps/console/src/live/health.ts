import type { HeadlessHost } from '@arenakit/headless';
import { setTimeout } from 'node:timers/promises';
import type { HttpResponse } from '../http/access.js';

const POLL_MS = 50;
const POLLS = 20;

/** Reports the server as healthy if an engine is attached and a tick happens within a second. */
export async function checkHealth(host: HeadlessHost): Promise<HttpResponse> {
  const before = host.ticks;
  for (let poll = 0; poll < POLLS && host.listener; poll++) {
    await setTimeout(POLL_MS);
    if (host.ticks > before) return { status: 200, body: 'ok\n' };
  }
  return { status: 503, body: host.listener ? 'not ticking\n' : 'stopped\n' };
}

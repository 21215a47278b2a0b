import type { HeadlessHost } from '@arenakit/headless';
import { setTimeout } from 'node:timers/promises';
import type { Answer } from '../http/gate.js';

const POLL_MS = 50;
const POLLS = 20;

/** Healthy means that an engine is attached, and that a tick comes within a second. */
export async function checkHealth(host: HeadlessHost): Promise<Answer> {
  const before = host.ticks;
  for (let poll = 0; poll < POLLS && host.listener; poll++) {
    await setTimeout(POLL_MS);
    if (host.ticks > before) return { status: 200, body: 'ok\n' };
  }
  return { status: 503, body: host.listener ? 'not ticking\n' : 'stopped\n' };
}

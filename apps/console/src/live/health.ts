import type { HeadlessHost } from '@arenakit/headless';
import { setTimeout } from 'node:timers/promises';
import type { HttpResponse } from '../http/access.js';

const POLL_MS = 50;
const POLLS = 20;

/** The facts about a server's disk, database and network, which the console cannot see itself. */
export interface ServerHealth {
  /** Returns the names of the readiness checks that fail. */
  failedChecks(): Promise<readonly string[]>;
  /** Returns how many writes have failed since the start, by store. */
  failedWrites(): Readonly<Record<string, number>>;
  /** Returns how many changes wait to be written, by queue. */
  queuedWrites(): Readonly<Record<string, number>>;
}

/** Reports the server as healthy if an engine is attached and a tick happens within a second. */
export async function checkHealth(host: HeadlessHost): Promise<HttpResponse> {
  const before = host.ticks;
  for (let poll = 0; poll < POLLS && host.listener; poll++) {
    await setTimeout(POLL_MS);
    if (host.ticks > before) return { status: 200, body: 'ok\n' };
  }
  return { status: 503, body: host.listener ? 'not ticking\n' : 'stopped\n' };
}

/** Reports the server as ready for players if it is healthy and passes every readiness check. */
export async function checkReadiness(
  host: HeadlessHost,
  health: ServerHealth | undefined,
): Promise<HttpResponse> {
  const [ticking, failed = []] = await Promise.all([checkHealth(host), health?.failedChecks()]);
  const names = ticking.status === 200 ? failed : ['tick', ...failed];
  return names.length === 0 ? ticking : { status: 503, body: `failing: ${names.join(', ')}\n` };
}

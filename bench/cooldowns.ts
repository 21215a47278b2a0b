// Run with `npx tsx bench/cooldowns.ts`. Ratios compare timings from one run on one machine.
import { createEngine } from '@arenakit/core';
import { createHeadlessHost, HeadlessPlayer, type HeadlessHost } from '@arenakit/headless';
import { MemoryStorage } from '@arenakit/storage';
import { cooldowns } from '@arenakit/ui';

const PLAYERS = 10;
const TICKS = 20_000;
const ROUNDS = 15;
/** Longer than all the ticks that are run, so that none runs out. */
const SECONDS = 1_000_000;

/** The same players either way, so that only the number of cooldowns differs. */
async function serverWith(pending: number): Promise<HeadlessHost> {
  const host = await createHeadlessHost();
  const engine = await createEngine({ host, storage: new MemoryStorage() });
  const mg = await engine.registerPlugin({ name: 'Bench', setup: () => undefined });
  for (let i = 0; i < PLAYERS; i++) host.connect(new HeadlessPlayer(host, { name: `P${i}` }));
  for (let kind = 0; kind < pending / PLAYERS; kind++) {
    const cooldown = mg.use(cooldowns).perPlayer(SECONDS + kind, { onExpire: () => undefined });
    for (const player of host.players) cooldown.start(player);
  }
  return host;
}

function microsecondsPerTick(host: HeadlessHost): number {
  const start = performance.now();
  for (let tick = 0; tick < TICKS; tick++) host.tick();
  return ((performance.now() - start) * 1000) / TICKS;
}

// The second server without cooldowns shows how far two equal ones differ.
const servers = [];
for (const pending of [0, 0, 10_000, 100_000]) {
  servers.push({ pending, host: await serverWith(pending), best: Infinity });
}
for (let round = 0; round < ROUNDS; round++) {
  for (const server of servers)
    server.best = Math.min(server.best, microsecondsPerTick(server.host));
}
for (const { pending, best } of servers) {
  const ratio = (best / (servers[0]?.best ?? NaN)).toFixed(2);
  console.log(`${String(pending).padStart(7)} pending  ${best.toFixed(2)} µs a tick  ×${ratio}`);
}

// What rules cost while they do not fire: npx tsx bench/rules.ts
import { rulesPlugin } from 'arenakit/blueprint';
import { createTestServer } from 'arenakit/testing';

const PLAYERS = 10;
const REPEATS = 20_000;

/** Phrases that nobody says, and regions that nobody enters. */
const rules = (count: number): object[] =>
  Array.from({ length: count }, (_, index) => ({
    when: [{ chat: `phrase ${index}` }, { 'enter-region': { from: [index * 20, 65, 500] } }],
    do: 'heal',
  }));

function microseconds(run: (turn: number) => void): string {
  let best = Infinity;
  for (let pass = 0; pass < 5; pass++) {
    const start = performance.now();
    for (let turn = 0; turn < REPEATS; turn++) run(turn);
    best = Math.min(best, performance.now() - start);
  }
  return ((best * 1000) / REPEATS).toFixed(1);
}

console.log('rules\ttick, all walking (µs)\ttick, all still (µs)');
for (const count of [0, 1, 1000]) {
  const server = await createTestServer({ plugins: [rulesPlugin({ rules: rules(count) })] });
  const players = await Promise.all(
    Array.from({ length: PLAYERS }, (_, index) => server.connect(`P${index}`)),
  );
  const walking = microseconds((turn) => {
    const to = { world: 'world', x: (turn % 400) / 4, y: 65, z: 0.5 };
    for (const { client } of players) client.move(to);
    server.host.tick();
  });
  console.log(`${count}\t${walking}\t${microseconds(() => server.host.tick())}`);
  await server.stop();
}

import { counted } from '@arenakit/base';
import { Stage, TICKS_PER_SECOND, type Cancel, type Minigame } from '@arenakit/core';
import type { TestServer } from '@arenakit/testing';
import { toAnsi, toPlain, type Text } from '@arenakit/text';
import { ChangedBlocks } from './changed-blocks.js';
import { floorPlan } from './floor-plan.js';

const INDENT = ' '.repeat(8);

function formatTick(tick: number): string {
  const seconds = ((tick / TICKS_PER_SECOND) % 60).toFixed(2).padStart(5, '0');
  return `${Math.floor(tick / TICKS_PER_SECOND / 60)}:${seconds}`;
}

/** Prints the events of the game as sentences, until the returned function is called. */
export function narrate(server: TestServer, mg: Minigame, bots: number): Cancel {
  const { engine, host } = server;
  const changedBlocks = new ChangedBlocks();
  const coloured = process.stdout.isTTY && process.stdout.hasColors();
  let printing = true;
  const print = (line: string): void => void (printing && console.log(line.trimEnd()));
  const say = (line: string): void => print(`${formatTick(engine.tick)} ${line}`);
  // These listeners run before the game's own, so that a cause is printed before its effects.
  const on: Minigame['on'] = (name, listener) => mg.on(name, listener, Infinity);

  print(
    `${mg.name}: ${counted(bots, 'bot')}, seed ${engine.seed}. Lines with > are what players read.`,
  );
  print('');

  let lastMessage: Text | undefined;
  host.changes.on('message', (_, message) => {
    const repeated = lastMessage && toPlain(lastMessage) === toPlain(message);
    if (!repeated) say(`> ${coloured ? toAnsi(message) : toPlain(message)}`);
    lastMessage = message;
  });

  on('server:interact', ({ player, position }) => {
    const { world } = player.location;
    if (!position || !mg.lobby.getSign({ ...position, world })) return;
    const lines = server.world(world).getSign(position).filter(Boolean);
    say(`${player.name} clicks the sign [ ${lines.join(' | ')} ]`);
  });
  on('player:joined', ({ player, round }) =>
    say(`${player.name} joins ${round.arena.displayName}.`),
  );
  on('round:preparing', () => say('The countdown begins.'));
  on('round:started', ({ round: { players } }) => {
    say(`Play begins with ${counted(players.length, 'player')}.`);
    for (const team of new Set(players.flatMap(({ team }) => team ?? []))) {
      const names = players.filter((player) => player.team === team).map(({ name }) => name);
      say(`Team ${team}: ${names.join(', ')}.`);
    }
  });
  on('stage:changed', ({ round, to }) => to !== round.phase && say(`The stage is now ${to}.`));
  on('score:changed', ({ player, team, score }) =>
    say(`${team === undefined ? player?.name : `Team ${team}`} has ${counted(score, 'point')}.`),
  );
  on('player:spectating', ({ player, spectating }) => {
    say(`${player.name} ${spectating ? 'is out, and spectates' : 'is back in play'}.`);
  });
  on('player:died', ({ player, killer }) =>
    say(`${player.name} ${killer ? `is killed by ${killer.name}` : 'dies'}.`),
  );
  on('block:break', ({ position, block }) => changedBlocks.remember(position, block));
  on('block:place', ({ position, round }) =>
    changedBlocks.remember(position, round.world.getBlock(position)),
  );

  let changed = 0;
  // A stage after the result, such as a podium, can also run out of time. That is not "Time is up".
  let decided = false;
  on('round:end', ({ round }) => (decided = round.phase === Stage.RESETTING));
  on('round:ended', ({ round, winners, timeUp }) => {
    changed = changedBlocks.countChanged(round.world);
    const names = winners.map(({ name }) => name).join(', ');
    const outcome = names ? `Winner: ${names}` : 'Nobody wins';
    const damage = changed > 0 ? `, with ${counted(changed, 'block')} changed` : '';
    say(`${timeUp && !decided ? 'Time is up' : 'The round ends'}${damage}. ${outcome}.`);
    const plan = floorPlan(round);
    if (plan.length > 0) for (const row of ['', ...plan, '']) print(INDENT + row);
  });
  on('round:reset', ({ round }) => {
    const restored = changed - changedBlocks.countChanged(round.world);
    const details = changed > 0 ? `: ${restored} of ${counted(changed, 'block')} are back` : '';
    say(`The arena is restored${details}.`);
  });

  return () => (printing = false);
}

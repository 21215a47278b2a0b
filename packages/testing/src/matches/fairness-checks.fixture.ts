import { listings } from '@arenakit/matchmaking';
import { Stage, TICKS_PER_SECOND } from 'arenakit/core';
import { parties } from 'arenakit/match';
import { namesOf, type Check, type Run } from './run.fixture.js';

const itemsOf = ({ body }): string => `${body.inventory.map((item) => item?.type)}`;

/** Checks who is there when play begins, and in what state. */
export function checkStarts(run: Run): Check {
  run.on('round:started', ({ round }) => {
    const present = round.alivePlayers.filter(({ away }) => !away);
    const booking = run.mg.use(listings).bookingOf(round);
    const sideOf = ({ id, team }) => booking?.get(id) ?? team ?? id;
    const hasOpponents = new Set(present.map(sideOf)).size > 1;
    run.expect('the away start nothing', hasOpponents, `only ${namesOf(present)} began to play`);
    run.count('starts');
    for (const { name, body } of run.setting.usesMatch ? present : []) {
      run.expect('play starts at full health', body.health === 20, `${name} has ${body.health}`);
      run.expect('a kit replaces the cursor', !body.belongings.cursor, `${name} kept an item`);
    }
  });
  return {};
}

/** Checks that a player who leaves a play and joins it again has gained nothing. */
export function checkReturns(run: Run): Check {
  const leavers = new WeakMap();
  const sides = new WeakMap();
  run.on('round:started', ({ round }) => {
    leavers.set(round, new Map());
    sides.set(round, new Map());
  });
  function noteLeaver({ round, player }): void {
    const hasPlayed = sides.get(round)?.has(player.id);
    if (round.phase !== Stage.PLAYING || !hasPlayed) return;
    const { spectating, body } = player;
    // Someone who only came back to watch is still as they were when they left the play.
    if (spectating && sides.get(round).get(player.id).player !== player) return;
    leavers.get(round).set(player.id, { spectating, items: itemsOf(player), health: body.health });
  }
  run.on('player:leave', noteLeaver, -Infinity);

  function checkSide(player): void {
    const first = sides.get(player.round)?.get(player.id) ?? player;
    run.expect('a return gives no new side', first.team === player.team, `${player.name} changed`);
    sides.get(player.round)?.set(player.id, { player, team: player.team });
  }
  const returned = [];
  run.on('round:started', ({ round }) => round.alivePlayers.forEach(checkSide));
  run.on('player:respawned', ({ player }) => checkSide(player));
  run.on('player:joined', ({ round, player }) => {
    if (round.phase !== Stage.PLAYING || player.spectating) return;
    const left = leavers.get(round).get(player.id);
    checkSide(player);
    if (!left) return;
    run.count('returns');
    run.expect('a return gives no new life', !left.spectating, `${player.name} was out`);
    if (!run.setting.usesMatch || left.spectating) return;
    run.expect('a return gives no new kit', itemsOf(player) === left.items, player.name);
    returned.push({ player, left });
  });
  return {
    afterStep() {
      for (const { player, left } of returned.splice(0)) {
        // A well-fed player may have healed by one point since.
        const healed = player.inRound && player.body.health > left.health + 1;
        run.expect('a return gives no new life', !healed, `${player.name} was healed`);
      }
    },
  };
}

/** Checks what a disconnect costs a player, and what it does not. */
export function checkAbsences(run: Run): Check {
  const droppedAt = new WeakMap();
  const ticksAway = new WeakMap();
  const budget = run.setting.config.rejoinTime * TICKS_PER_SECOND;
  run.on('player:dropped', ({ player }) => droppedAt.set(player, run.tick));
  run.on('player:rejoined', ({ player }) => {
    const ticks = (ticksAway.get(player) ?? 0) + run.tick - droppedAt.get(player);
    ticksAway.set(player, ticks);
    run.expect('time away is a budget', ticks <= budget, `${player.name} was away ${ticks} ticks`);
  });

  let partyOf = new Map();
  const lost = new Map();
  const noteParties = () => {
    const all = run.mg.use(parties);
    partyOf = new Map(run.online.map((player) => [player.name, all.of(player)]));
    // A party that someone has left by choice may have ended.
    if (run.steps.at(-1)?.endsWith('party leave')) lost.clear();
  };
  run.on('server:disconnect', ({ player }) => lost.set(player.name, partyOf.get(player.name)));
  function checkParty({ player }): void {
    if (!lost.get(player.name) || run.finished) return;
    run.count('returns to a party');
    const kept = run.mg.use(parties).of(player) !== undefined;
    run.expect('a party outlasts a drop', kept, `${player.name} is in no party`);
  }
  run.on('server:connect', checkParty);
  return { afterStep: noteParties };
}

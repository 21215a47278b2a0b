import { sameJson, show } from '@arenakit/base';
import { contains, Stage, type Engine } from '@arenakit/core';
import { blockKey, boundsBetween, readLocation } from '@arenakit/core/internal';
import type { Source } from '../view/feed.js';
import { kindOf } from '../view/players.js';
import type { Layout } from '../view/state.js';
import { findVenue, isClosed, isInUse, type Venue } from '../view/venue.js';
import { Refusal, type Order } from '../http/requests.js';

export interface Controls extends Source {
  /** Connects this many more bots for the plugin of this name. Without it, the page offers none. */
  readonly addBots?: ((game: string, count: number) => unknown) | undefined;
}

export function requireVenue(engine: Engine, key: string): Venue {
  const venue = findVenue(engine, key);
  if (venue) return venue;
  throw new Refusal('That round is gone.');
}

function start({ mg, arena, round = mg.createRound(arena) }: Venue): void {
  if (round.phase !== Stage.WAITING) throw new Refusal(`The round is ${round.stage} already.`);
  let started = false;
  const stopListening = round.once('stage:changed', () => (started = true));
  round.start();
  stopListening();
  if (!started) throw new Refusal(`${mg.name} did not let the round start.`);
}

function end(venue: Venue): void {
  const { mg, round } = venue;
  if (!round || !isInUse(venue)) throw new Refusal('The round is not in use.');
  round.end();
  if (round.destroyed || round.phase === Stage.RESETTING) return;
  throw new Refusal(`${mg.name} did not let the round end.`);
}

/** A bot leaves the server too, since it would walk straight back in. */
function kick({ host }: Controls, { mg, round }: Venue, id: string): void {
  const member = round?.players.find((one) => one.id === id);
  if (!member) throw new Refusal('That player has left already.');
  if (!member.removeFromRound()) {
    throw new Refusal(`${mg.name} did not let ${show(member.name)} leave.`);
  }
  const player = host.getPlayer(id);
  if (player && kindOf(player) === 'bot') host.disconnect(player);
}

/** Checked as a whole first, so that a refusal changes nothing. */
function edit({ mg, arena }: Venue, layout: Layout): void {
  if (arena.template !== undefined)
    throw new Refusal('This round is in a copy. Edit the arena that it was made from.');
  const bounds = layout.bounds ? boundsBetween(layout.bounds.min, layout.bounds.max) : arena.bounds;
  const spawns = layout.spawns.map((spawn) => readLocation(spawn, 'A spawn', arena.world));
  for (const [index, spawn] of spawns.entries()) {
    if (!bounds || contains(bounds, spawn)) continue;
    throw new Refusal(`Spawn ${index + 1}, at ${blockKey(spawn)}, is outside the bounds.`);
  }
  const factory = mg.getArenaFactory(arena);
  if (bounds && !sameJson(bounds, arena.bounds)) {
    factory.setMinBound(bounds.min).setMaxBound(bounds.max);
  }
  if (sameJson(spawns, arena.spawns)) return;
  // The new ones first, since an arena is never without a spawn.
  for (const spawn of spawns) factory.addSpawn(spawn);
  for (let left = arena.spawns.length; left > 0; left--) factory.deleteSpawn(0);
}

export async function carryOut(controls: Controls, order: Order): Promise<void> {
  const venue = requireVenue(controls.engine, order.round);
  if ((order.type === 'start' || order.type === 'bots') && isClosed(venue)) {
    throw new Refusal('This server takes no new rounds, since it is a lobby or is draining.');
  }
  switch (order.type) {
    case 'start':
      return start(venue);
    case 'end':
      return end(venue);
    case 'kick':
      return kick(controls, venue, order.player);
    case 'edit':
      return edit(venue, order);
    case 'reload':
      return void (await controls.engine.reloadPlugin(venue.mg.name));
    case 'bots':
      if (!controls.addBots) throw new Refusal('This server has no bots.');
      return void (await controls.addBots(venue.mg.name, order.count));
  }
}

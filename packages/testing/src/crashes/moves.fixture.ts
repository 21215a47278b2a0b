// What players, plugins and the world may do in the town. None waits for what it sets off.
import fc from 'fast-check';
import { ARENAS, CHESTS, NAMES, PLOT, PLUGINS, SITES } from './town.fixture.js';

const who = fc.constantFrom(...NAMES);
const arena = fc.nat(ARENAS.length - 1);
const site = fc.nat(SITES.length - 1);
const slot = fc.constantFrom(0, 1, 40);

export const move = (weight, kind, fields = {}) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true }),
});

export const MOVES = [
  move(8, 'join', { who, arena }),
  move(2, 'leave', { who }),
  move(2, 'disconnect', { who }),
  move(2, 'die', { who }),
  move(2, 'respawn', { who }),
  move(1, 'teleport', { who }),
  move(2, 'drop', { who, slot }),
  move(1, 'cursor', { who, slot }),
  move(5, 'chest', { who, slot, chest: fc.constantFrom(...Object.keys(CHESTS)) }),
  move(6, 'edit', { who, site, how: fc.constantFrom('break', 'place', 'door', 'click', 'blast') }),
  move(2, 'script', { arena, site }),
  move(2, 'start', { arena }),
  move(3, 'end', { arena }),
  move(1, 'destroy', { arena }),
  move(1, 'reload', { plugin: fc.nat(PLUGINS.length - 1) }),
  move(3, 'save'),
  move(5, 'ticks', { count: fc.constantFrom(1, 1, 2, 5, 22) }),
];

export const minigameOf = (server, plugin) =>
  server.engine.minigames.find(({ name }) => name === plugin);

export function memberOf(server, player) {
  return server.engine.minigames.map((mg) => mg.getMGPlayer(player)).find(Boolean);
}

function roundOf(server, index) {
  const { plugin, id } = ARENAS[index];
  const mg = minigameOf(server, plugin);
  return mg && (mg.getRound(id) ?? mg.createRound(id));
}

function edit(player, member, { site, how }) {
  // What outsiders change is meant to last, which the owner's plot covers.
  if (!member) return;
  const { client, world } = player;
  const position = SITES[site];
  if (how === 'break') client.breakBlock(position);
  if (how === 'place') client.placeBlock(position, 'dirt');
  if (how === 'door') client.placeBlock(position, 'birch_door[half=lower]');
  if (how === 'click') client.click(position);
  if (how === 'blast') world.change({ cause: 'explosion', position, block: 'air', player });
  if (how === 'break' && member.round.id === 'pit' && site < 3) {
    client.breakBlock(site === 0 ? CHESTS.pit : PLOT);
  }
}

function useChest(player, member, { chest, slot }) {
  // The guarantees stop short of a chest that holds both a boundless round's things and people's own.
  const boundless = member && !member.round.arena.bounds;
  if (boundless && chest !== 'crate') return;
  if (!boundless && chest === 'crate' && player.inventory[slot]) return;
  player.client.swapWithContainer(CHESTS[chest], 0, slot);
}

function script(round, position) {
  if (!round || round.stage === 'waiting' || round.stage === 'resetting') return;
  try {
    round.world.setBlock(position, 'gold_block');
  } catch (error) {
    if (error.code !== 'INVALID_LOCATION') throw error;
  }
}

/** Players log in only when they next have something to do, which may be several restarts later. */
export function logIn(server, { who }) {
  if (who && !server.host.getPlayer(who)) server.connect(who);
}

/** `background` is handed the promises of what goes on after the move. */
export async function play(server, action, background) {
  const { host, engine } = server;
  const { kind, who, arena, slot } = action;
  const player = who && host.getPlayer(who);
  const member = player && memberOf(server, player);
  const round = arena === undefined ? undefined : roundOf(server, arena);

  if (kind === 'join' && round) background(round.addPlayer(player));
  if (kind === 'leave') member?.removeFromRound();
  if (kind === 'disconnect') host.disconnect(player);
  if (kind === 'die') player.setHealth(0);
  if (kind === 'respawn') player.client.respawn();
  if (kind === 'teleport') player.teleport(host.spawn);
  if (kind === 'drop') player.client.drop(slot, 1);
  if (kind === 'cursor') player.client.swapWithCursor(slot);
  if (kind === 'chest') useChest(player, member, action);
  if (kind === 'edit') edit(player, member, action);
  if (kind === 'script') script(round, SITES[action.site]);
  if (kind === 'start') round?.start();
  if (kind === 'end') round?.end();
  if (kind === 'destroy') round?.destroy();
  if (kind === 'save') background(host.save().catch(() => {}));
  if (kind === 'ticks') for (let i = 0; i < action.count; i++) await host.tick();
  if (kind === 'reload') {
    await engine.unregisterPlugin(PLUGINS[action.plugin].name);
    await engine.registerPlugin(PLUGINS[action.plugin]);
  }
}

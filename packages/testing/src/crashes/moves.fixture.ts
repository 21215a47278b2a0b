// The moves that players, plugins and the world can make. No move waits for the work that it
// starts.
import fc from 'fast-check';
import { setImmediate } from 'node:timers/promises';
import { ROUND_MOVES } from './round-moves.fixture.js';
import { hasLiquid } from './scenery.fixture.js';
import {
  ARENAS,
  BOW,
  CHESTS,
  FILLER,
  NAMES,
  PLOT,
  PLUGINS,
  prize,
  SITES,
} from './server.fixture.js';

/** The first slot of the second half of a double chest. */
const LOWER_HALF = 27;

const who = fc.constantFrom(...NAMES);
const template = fc.nat(ARENAS.length - 1);
/** The index after the last arena means the newest copy. */
const arena = fc.nat(ARENAS.length);
const site = fc.nat(SITES.length - 1);
const slot = fc.constantFrom(0, 1, 40);
const yaw = fc.constantFrom(90, -90);
const pitch = fc.constantFrom(-80, 10, 90);

export const move = (weight, kind, fields = {}) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true }),
});

export const MOVES = [
  move(8, 'join', { who, arena }),
  move(3, 'party', { party: fc.shuffledSubarray(NAMES, { minLength: 2 }), arena }),
  move(3, 'copy', { who, template }),
  move(5, 'reward', { who }),
  move(2, 'fillInventory', { who, room: fc.constantFrom(0, 0, 1, 36) }),
  move(2, 'leave', { who }),
  move(2, 'disconnect', { who }),
  move(4, 'lose', { nth: fc.nat(2) }),
  move(2, 'die', { who }),
  move(2, 'respawn', { who }),
  move(1, 'teleport', { who }),
  move(2, 'drop', { who, slot }),
  move(5, 'throw', { who, slot, yaw, pitch }),
  move(3, 'shoot', { who, yaw, pitch, force: fc.constantFrom(0.2, 1) }),
  move(2, 'collect', { who }),
  move(1, 'cursor', { who, slot }),
  move(5, 'chest', {
    who,
    slot,
    chest: fc.constantFrom(...Object.keys(CHESTS)),
    lower: fc.boolean(),
  }),
  move(6, 'edit', { who, site, how: fc.constantFrom('break', 'place', 'door', 'click', 'blast') }),
  move(18, 'roundMove', {
    who,
    arena,
    what: fc.constantFrom(...Object.keys(ROUND_MOVES)),
    variant: fc.nat(11),
    ticks: fc.constantFrom(0, 4, 12),
    save: fc.constantFrom(false, false, true),
  }),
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

export const copiesOn = ({ engine }) =>
  engine.minigames.flatMap(({ rounds }) => rounds).filter(({ arena }) => arena.template);

function roundOf(server, index) {
  if (index === ARENAS.length) return copiesOn(server).at(-1);
  const { plugin, id } = ARENAS[index];
  const mg = minigameOf(server, plugin);
  return mg && (mg.getRound(id) ?? mg.createRound(id));
}

function copyOf(server, index) {
  const { plugin, id } = ARENAS[index];
  return minigameOf(server, plugin)?.createCopy(id);
}

/** Disconnects a player who is in a round, which seldom happens by chance alone. */
function disconnectMember(server, nth) {
  const members = server.host.players.filter((player) => memberOf(server, player));
  if (members.length > 0) server.host.disconnect(members[nth % members.length]);
}

/** Fills the inventory, but leaves `room` slots free if that is possible. */
function fillInventory(player, room) {
  const slots = player.inventory
    .slice(0, 36)
    .flatMap((item, slot) => (!item || item.type === FILLER ? slot : []));
  for (const [i, slot] of slots.entries()) {
    if (i >= room || player.inventory[slot]) player.setSlot(slot, i < room ? null : FILLER);
  }
}

/** Rewards a player through their latest membership. Returns false if there is none to use. */
export function reward(memberships, who, name) {
  const member = memberships.get(who);
  try {
    member?.reward(prize(name));
    return member !== undefined;
  } catch (error) {
    if (error.code !== 'STALE_HANDLE') throw error;
    return false;
  }
}

function edit(player, member, { site, how }) {
  // An edit by a player outside a round is meant to last. The `build` step tests that, at `PLOT`.
  if (!member) return;
  const { client, world } = player;
  const position = SITES[site];
  if (how === 'break') client.breakBlock(position);
  if (how === 'place') client.placeBlock(position, 'dirt');
  if (how === 'door') client.placeBlock(position, 'birch_door[half=lower]');
  if (how === 'click') client.click(position);
  if (how === 'blast') world.change({ cause: 'explosion', position, block: 'air', player });
  if (how === 'break' && member.round.id.startsWith('pit') && site < 3) {
    client.breakBlock(site === 0 ? CHESTS.pit : PLOT);
  }
}

function useChest(player, member, { chest, slot, lower }) {
  // The guarantees do not cover a chest that holds both players' own items and the items of a round
  // without bounds.
  const boundless = member && !member.round.arena.bounds;
  if (boundless && chest !== 'crate') return;
  if (!boundless && chest === 'crate' && player.inventory[slot]) return;
  const isDouble = player.client.containerParts(CHESTS[chest]).length === 2;
  player.client.swapWithContainer(CHESTS[chest], isDouble && lower ? LOWER_HALF : 0, slot);
}

/** Throws a trident, which is one of the player's own or one of their kit. */
function throwTrident({ client, location }, { slot, yaw, pitch }) {
  client.move({ ...location, yaw, pitch });
  client.throwItem(slot);
}

/** Shoots an arrow, which is one of the player's own or one of their kit. */
function shootArrow({ client, inventory, location }, { yaw, pitch, force }) {
  const slot = inventory.findIndex((item) => item?.type === BOW);
  if (slot < 0) return;
  client.move({ ...location, yaw, pitch });
  client.shoot({ slot, force });
}

/**
 * Walks up to the oldest thing that lies or flies in the player's world. An outsider keeps away from
 * liquids, because those would change their own fire and breath.
 */
function collect({ client, world }, member) {
  const [entity] = world.entities.all;
  if (entity && (member || !hasLiquid(world))) client.move({ ...entity.position, y: 65 });
}

function script(round, position) {
  if (!round || round.stage === 'waiting' || round.stage === 'resetting') return;
  try {
    round.world.setBlock(position, 'gold_block');
  } catch (error) {
    if (error.code !== 'INVALID_LOCATION') throw error;
  }
}

/**
 * Makes one of `ROUND_MOVES` with a player who is in a round, and lets its effects unfold. If nobody
 * is in a round, `who` joins one first.
 */
async function playInRound(server, action, round, background) {
  const { host } = server;
  const findMember = () =>
    [host.getPlayer(action.who), ...host.players]
      .map((player) => memberOf(server, player))
      .find((member) => member?.inRound && !member.spectating && !member.body.dead);
  if (!findMember() && round) {
    background(round.addPlayer(host.getPlayer(action.who)));
    await setImmediate();
  }
  const member = findMember();
  if (!member?.round.rollback) return;
  const mg = minigameOf(server, member.round.plugin);
  if (action.what === 'bucket') {
    for (const player of host.players) if (!memberOf(server, player)) player.teleport(host.spawn);
  }
  ROUND_MOVES[action.what]({ mg, member, round: member.round, variant: action.variant });
  for (let i = 0; i < action.ticks; i++) await host.tick();
  if (action.save) background(host.save().catch(() => {}));
}

/** Players log in only when they next have something to do, which may be several restarts later. */
export function logIn(server, { kind, who, party = who ? [who] : [] }) {
  if (kind === 'reward') return;
  for (const name of party) if (!server.host.getPlayer(name)) server.connect(name);
}

/**
 * `background` receives the promises of work that goes on after the move. The caller handles
 * `reward` moves.
 */
export async function play(server, action, background) {
  const { host, engine } = server;
  const { kind, who, arena, slot } = action;
  const player = who && host.getPlayer(who);
  const member = player && memberOf(server, player);
  const round = arena === undefined ? undefined : roundOf(server, arena);

  if (kind === 'join' && round) background(round.addPlayer(player));
  if (kind === 'party' && round)
    background(round.addPlayers(action.party.map((name) => host.getPlayer(name))));
  if (kind === 'copy') background(copyOf(server, action.template)?.addPlayer(player));
  if (kind === 'fillInventory') fillInventory(player, action.room);
  // Filler on the ground would pile up from kill to kill.
  if (kind === 'die') fillInventory(player, 36);
  if (kind === 'leave') member?.removeFromRound();
  if (kind === 'disconnect') host.disconnect(player);
  if (kind === 'lose') disconnectMember(server, action.nth);
  if (kind === 'die') player.setHealth(0);
  if (kind === 'respawn') player.client.respawn();
  if (kind === 'teleport') player.teleport(host.spawn);
  if (kind === 'drop') player.client.drop(slot, 1);
  if (kind === 'throw') throwTrident(player, action);
  if (kind === 'shoot') shootArrow(player, action);
  if (kind === 'collect') collect(player, member);
  if (kind === 'cursor') player.client.swapWithCursor(slot);
  if (kind === 'chest') useChest(player, member, action);
  if (kind === 'edit') edit(player, member, action);
  if (kind === 'roundMove') await playInRound(server, action, round, background);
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

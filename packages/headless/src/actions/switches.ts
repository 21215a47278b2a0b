import {
  AIR,
  type Block,
  type HostPlayer,
  type Position,
  type PressListener,
} from '@arenakit/core';
import type { HeadlessHost } from '../host.js';
import { PLAYER_SIZE } from '../physics/box.js';
import type { HeadlessPlayer } from '../player/player.js';
import { switched, switchOf, unpressed, type HeldPress, type Switch } from '../world/switches.js';
import type { HeadlessWorld } from '../world/world.js';

/** A plate notices feet up to this height, and not on the outer sixteenth of its block. */
const PLATE_HEIGHT = 0.25;
const PLATE_REACH = PLAYER_SIZE.width / 2 - 1 / 16;

const WITHOUT_ENGINE: PressListener = {
  tag: undefined,
  mayHold: () => true,
  pressed: () => undefined,
  released: () => undefined,
};

function mayPress(player: HeadlessPlayer, position: Position): PressListener | undefined {
  const switches = player.host.listener?.switches;
  return switches ? switches.mayPress(player, position) : WITHOUT_ENGINE;
}

const kindOf = ({ kind }: Switch): 'button' | 'plate' => (kind === 'plate' ? 'plate' : 'button');

/** Each player presses a plate for themselves. A button that is down in their round ignores them. */
function press(player: HeadlessPlayer, position: Position, found: Switch): void {
  const { world, host } = player;
  const listener = mayPress(player, position);
  if (!listener) return;
  const isSame = (other: HeldPress): boolean =>
    other.listener.tag === listener.tag && (found.kind === 'button' || other.player === player);
  if (world.presses.at(position).some(isSame)) return;
  const before = world.getBlock(position);
  const up = world.storedBlock(position);
  const down = switched(up, found, 'on');
  world.presses.add({ player, listener, position, up, down, endsAt: host.ticks + found.ticks });
  host.worldsWithPresses.add(world);
  if (before.state !== down.state) host.changes.emit('switched', world, position, player);
  listener.pressed({ kind: kindOf(found), position, block: down });
}

function pull(player: HeadlessPlayer, position: Position, before: Block, lever: Switch): void {
  const { world, host } = player;
  // A listener of the click may have moved the player out of their round.
  if (!mayPress(player, position)) return;
  const on = !lever.isOn;
  const block = switched(before, lever, on ? 'on' : 'off');
  world.replace(position, block, player);
  host.changes.emit('switched', world, position, player);
  host.listener?.switches?.pulled(player, { position, block, on });
}

/** Presses a button or pulls a lever. It does nothing to any other block. */
export function useSwitch(player: HeadlessPlayer, position: Position): void {
  const block = player.world.getBlock(position);
  const found = switchOf(block.state);
  if (!found || player.host.legacyRules) return;
  if (found.kind === 'button') press(player, position, found);
  if (found.kind === 'lever') pull(player, position, block, found);
}

function isOnPlate(player: HostPlayer, world: HeadlessWorld, plate: Position): boolean {
  const { x, y, z } = player.location;
  return (
    player.online &&
    !player.dead &&
    player.gameMode !== 'spectator' &&
    player.location.world === world.name &&
    y >= plate.y &&
    y < plate.y + PLATE_HEIGHT &&
    Math.max(Math.abs(x - plate.x - 0.5), Math.abs(z - plate.z - 0.5)) < 0.5 + PLATE_REACH
  );
}

/** Presses the plates under the player's feet. Call it when their location has changed. */
export function stepOnPlates(player: HeadlessPlayer): void {
  const { location, bodyState } = player;
  const { floor } = Math;
  bodyState.platesCheckedAt = location;
  const y = floor(location.y);
  if (location.y - y >= PLATE_HEIGHT) return;
  const { world } = player;
  for (let x = floor(location.x - PLATE_REACH); x <= location.x + PLATE_REACH; x++) {
    for (let z = floor(location.z - PLATE_REACH); z <= location.z + PLATE_REACH; z++) {
      const { state } = world.terrain.blockAt(x, y, z);
      const found = state !== AIR.state && switchOf(state);
      if (!found || found.kind !== 'plate' || player.host.legacyRules) continue;
      // Adding 0 turns -0 into 0. The listener of an earlier plate may have moved the player.
      const position = { x: x + 0, y: y + 0, z: z + 0 };
      if (isOnPlate(player, world, position)) press(player, position, found);
    }
  }
}

function endOrExtend(host: HeadlessHost, world: HeadlessWorld, held: HeldPress): void {
  const { player, listener, position, up, down } = held;
  const found = switchOf(up.state) as Switch;
  const isThere = world.storedBlock(position).state === up.state;
  if (
    isThere &&
    found.kind === 'plate' &&
    listener.mayHold() &&
    isOnPlate(player, world, position)
  ) {
    held.endsAt = host.ticks + found.ticks;
    return;
  }
  if (!world.presses.delete(held)) return;
  const others = world.presses.at(position);
  if (isThere && others.length === 0) host.changes.emit('switched', world, position);
  if (others.some((other) => other.listener.tag === listener.tag)) return;
  listener.released({ kind: kindOf(found), position, block: unpressed(down) });
}

/** Lets buttons come up after their time, and plates after their last player has left. */
export function tickPresses(host: HeadlessHost): void {
  for (const world of host.worldsWithPresses) {
    for (const held of world.presses.all) {
      if (held.endsAt <= host.ticks) endOrExtend(host, world, held);
    }
    if (world.presses.isEmpty) host.worldsWithPresses.delete(world);
  }
}

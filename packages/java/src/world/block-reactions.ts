import type { Position } from '@arenakit/core';
import type { HeadlessPlayer, HeadlessWorld } from '@arenakit/headless';
import { switchOf } from '@arenakit/headless/internal';
import { perVersion } from '../wire/protocol.js';
import { blockSoundFrames } from './block-effects.js';
import type { ChunkTracker } from './chunk-tracker.js';

/** The id of the world event with the hiss and the smoke of lava that meets water. */
const LAVA_FIZZ = 1501;
const LEVER = { volume: 0.3, pitchOn: 0.6, pitchOff: 0.5 };

/** Shows the new state of a button, lever or plate, and plays its click. */
export function showSwitch(
  chunks: ChunkTracker,
  world: HeadlessWorld,
  position: Position,
  by: HeadlessPlayer | undefined,
): void {
  chunks.markChanged(world, position);
  const found = switchOf(world.getBlock(position).state);
  if (!found) return;
  const { kind, isOn, sounds } = found;
  const leverPitch = isOn ? LEVER.pitchOn : LEVER.pitchOff;
  const sound = blockSoundFrames(position, {
    name: isOn ? sounds.on : sounds.off,
    volume: kind === 'lever' ? LEVER.volume : 1,
    pitch: kind === 'lever' ? leverPitch : 1,
    seed: 0,
  });
  for (const watcher of chunks.find(world, position)?.watchers ?? []) {
    // A client plays the click of its own button by itself. A hidden player must not be noticed.
    const hears = watcher.player === by ? kind !== 'button' : !by || watcher.player.canSee(by);
    if (hears) watcher.send(sound);
  }
}

export function showHardening(
  chunks: ChunkTracker,
  world: HeadlessWorld,
  location: Position,
): void {
  const event = { effectId: LAVA_FIZZ, location, data: 0, global: false };
  const frames = perVersion((protocol) => protocol.packet('world_event', event));
  chunks.broadcastAt(world, location, frames);
}

import { blockKey, blockType, type Position } from '@arenakit/core';
import { blockIn, openingSound } from '@arenakit/game-data';
import type { HeadlessPlayer, HeadlessWorld } from '@arenakit/headless';
import { perVersion } from '../wire/protocol.js';
import { blockSoundFrames, OPENING_PITCH } from './block-effects.js';
import type { ChunkTracker } from './chunk-tracker.js';

/** The block action that tells a client how many players have a container open. */
const SET_USERS = 1;
const VOLUME = 0.5;

interface OpenContainer {
  readonly world: HeadlessWorld;
  /** A double chest has two parts. */
  readonly parts: readonly Position[];
  readonly key: string;
}

/** Opens a container's lid for its first user and closes it after its last, with their sounds. */
export class ContainerLids {
  readonly #chunkTracker: ChunkTracker;
  readonly #byPlayer = new Map<HeadlessPlayer, OpenContainer>();
  readonly #userCounts = new Map<string, number>();

  constructor(chunkTracker: ChunkTracker) {
    this.#chunkTracker = chunkTracker;
  }

  /** Records the container that a player has open, or none. */
  setOpen(player: HeadlessPlayer, parts: readonly Position[] | undefined): void {
    const before = this.#byPlayer.get(player);
    if (before?.parts === parts) return;
    this.#byPlayer.delete(player);
    if (before) this.#count(player, before, -1);
    if (!parts || player.gameMode === 'spectator') return;
    const { world } = player;
    const container = { world, parts, key: `${parts.map(blockKey).join(' ')} ${world.name}` };
    this.#byPlayer.set(player, container);
    this.#count(player, container, 1);
  }

  #count(player: HeadlessPlayer, container: OpenContainer, change: 1 | -1): void {
    const users = (this.#userCounts.get(container.key) ?? 0) + change;
    if (users > 0) this.#userCounts.set(container.key, users);
    else this.#userCounts.delete(container.key);
    if (users === 0) this.#show(player, container, 'close');
    else if (users === 1 && change === 1) this.#show(player, container, 'open');
  }

  #show(user: HeadlessPlayer, container: OpenContainer, action: 'open' | 'close'): void {
    for (const position of container.parts) this.#showPart(user, container, position, action);
  }

  #showPart(
    user: HeadlessPlayer,
    { world, parts }: OpenContainer,
    position: Position,
    action: 'open' | 'close',
  ): void {
    const type = blockType(world.getBlock(position));
    const name = openingSound(type, action);
    if (!name) return;
    const seed = user.host.ticks;
    const sound = blockSoundFrames(position, { name, volume: VOLUME, pitch: OPENING_PITCH, seed });
    const lid = perVersion((protocol) =>
      protocol.packet('block_action', {
        location: position,
        byte1: SET_USERS,
        byte2: action === 'open' ? 1 : 0,
        blockId: blockIn(type, protocol.version)?.id ?? 0,
      }),
    );
    for (const watcher of this.#chunkTracker.find(world, position)?.watchers ?? []) {
      // A hidden player must not be noticed, but a lid must never stay open.
      const noticed = watcher.player.canSee(user);
      if (noticed || action === 'close') watcher.send(lid);
      if (noticed && position === parts[0]) watcher.send(sound);
    }
  }
}

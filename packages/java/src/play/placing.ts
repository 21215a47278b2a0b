import { blockType, type Position } from '@arenakit/core';
import { blockKey, isSign } from '@arenakit/core/internal';
import { isReplaceable } from '@arenakit/headless/internal';
import { BLOCKS } from '../content/game-data.js';
import { beyond, placedState, type Aim } from '../content/placement.js';
import type { Handlers } from '../wire/connection.js';
import { Figure } from '../world/figure.js';
import type { Link } from './link.js';
import type { Predictions } from './predictions.js';
import { bodyAt, reachesBlock } from './reach.js';

const AXES = ['x', 'y', 'z'] as const;

/** Puts down the block in a hand, and takes the text of a sign that has just been put down. */
export class Placing {
  readonly #link: Link;
  readonly #predictions: Predictions;
  #sign: { readonly position: Position; opened: boolean } | undefined;

  constructor(link: Link, predictions: Predictions) {
    this.#link = link;
    this.#predictions = predictions;
  }

  readonly handlers: Handlers = {
    update_sign: (packet) => {
      const { client, limits } = this.#link;
      const position = packet.position();
      const front = packet.bool();
      const lines = [0, 1, 2, 3].map(() => packet.line(limits.signLineLength, "a sign's line"));
      const offered = this.#sign && blockKey(this.#sign.position) === blockKey(position);
      this.cancel();
      if (offered && front && reachesBlock(this.#link, position)) client.writeSign(position, lines);
      this.#predictions.answer(0, position);
    },
  };

  place(clicked: Position, aim: Aim, fromSlot: number): void {
    const { player, client } = this.#link;
    const item = player.inventory[fromSlot];
    const inPlace = isReplaceable(player.world.getBlock(clicked));
    const position = inPlace ? clicked : beyond(clicked, aim.face);
    const state = item && placedState(item.type, inPlace ? { ...aim, face: 1 } : aim);
    if (!state || !reachesBlock(this.#link, position) || this.#buries(state, position)) return;
    const before = player.location;
    const placed = client.placeBlock(position, state, { fromSlot }) && player.location === before;
    if (placed && isSign({ state })) this.#sign = { position, opened: false };
  }

  cancel(): void {
    this.#sign = undefined;
  }

  /** After the block has been sent, or the client would have nothing to edit. */
  update(): void {
    if (!this.#sign || this.#sign.opened) return;
    this.#sign.opened = true;
    const editor = { location: this.#sign.position, isFrontText: true };
    this.#link.connection.write('open_sign_entity', editor);
  }

  /** Only for whole cubes. A client checks the other shapes by itself. */
  #buries(state: string, position: Position): boolean {
    const { figure, view } = this.#link;
    if (BLOCKS.get(blockType({ state }))?.shape !== 'cube') return false;
    return [figure, ...view.seen.values()].some((entity) => {
      if (!(entity instanceof Figure) || entity.player.dead) return false;
      const { min, max } = bodyAt(entity.player.location);
      return AXES.every((i) => min[i] < position[i] + 0.99 && max[i] > position[i] + 0.01);
    });
  }
}

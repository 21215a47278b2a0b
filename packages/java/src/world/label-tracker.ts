import { isMob } from '@arenakit/core';
import { FloatingText, type HeadlessEntity } from '@arenakit/headless/internal';
import type { ChunkTracker } from './chunk-tracker.js';
import { TextEntity } from './text-entity.js';
import type { TrackedEntity } from './tracked-entity.js';
import { AS_NAME_TAG, TrackedLabel, type LabelContext } from './tracked-label.js';

interface LabelTrackerContext extends LabelContext {
  readonly chunkTracker: ChunkTracker;
  nextId(): number;
  /** Returns the entity that shows a mob, a projectile or an item. */
  bodyOf(entity: HeadlessEntity): TrackedEntity | undefined;
}

/** A player's name tag is this far above their head. */
const NAME_GAP = 0.3;

/**
 * Shows floating texts and the names of entities. Clients see a change at the next `update`, so
 * several changes in one tick cost one packet.
 */
export class LabelTracker {
  readonly #context: LabelTrackerContext;
  readonly #texts = new Map<HeadlessEntity, TextEntity>();
  readonly #moved = new Set<TextEntity>();
  readonly #named = new Set<HeadlessEntity>();

  constructor(context: LabelTrackerContext) {
    this.#context = context;
  }

  markNamed(entity: HeadlessEntity): void {
    this.#named.add(entity);
  }

  markMoved(entity: HeadlessEntity): void {
    const text = this.#texts.get(entity);
    if (text) this.#moved.add(text);
  }

  remove(entity: HeadlessEntity): void {
    this.#named.delete(entity);
    this.#texts.get(entity)?.remove();
    this.#texts.delete(entity);
  }

  update(): void {
    const { log } = this.#context;
    for (const entity of this.#named) {
      this.#named.delete(entity);
      log.attempt("show an entity's label", () => this.#showName(entity));
    }
    for (const text of this.#moved) {
      this.#moved.delete(text);
      log.attempt('show a floating text', () => text.update());
    }
  }

  #showName(entity: HeadlessEntity): void {
    const context = this.#context;
    const shown = this.#texts.get(entity);
    if (shown) return shown.updateLabel();
    const layout = textLayoutOf(entity);
    if (layout) {
      const text = new TextEntity(context.nextId(), entity, layout, context);
      this.#texts.set(entity, text);
      return text.update();
    }
    const body = context.bodyOf(entity);
    if (!body) return;
    body.label ??= new TrackedLabel(body.id, entity, AS_NAME_TAG, context);
    body.updateLabel();
  }
}

/**
 * Returns undefined for an entity that can have a name tag. A player figure cannot, because a client
 * takes a player's name tag from their account.
 */
function textLayoutOf(entity: HeadlessEntity): { scale: number; height: number } | undefined {
  if (entity instanceof FloatingText) return { scale: entity.scale, height: 0 };
  const isFigure = isMob(entity) && entity.type === 'minecraft:player';
  return isFigure ? { scale: 1, height: entity.size.height + NAME_GAP } : undefined;
}

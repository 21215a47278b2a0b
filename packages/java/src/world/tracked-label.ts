import type { HeadlessEntity } from '@arenakit/headless/internal';
import type { Text } from '@arenakit/text';
import type { ContentEncoders } from '../content/content-encoder.js';
import type { Tag } from '../content/nbt.js';
import type { JavaHostLog } from '../java-host-log.js';
import { perVersion, type SharedFrames } from '../wire/protocol.js';
import type { Viewer } from './tracked-entity.js';

export interface LabelContext {
  readonly encoders: ContentEncoders;
  readonly log: JavaHostLog;
}

/** Returns the entity metadata that shows a text. The text is undefined if there is none. */
export type LabelMetadata = (text: Tag | undefined) => object[];

/** Shows a label as the name tag of an entity. */
export const AS_NAME_TAG: LabelMetadata = (text) => [
  { key: 2, type: 'optional_component', value: text },
  { key: 3, type: 'boolean', value: text !== undefined },
];

/** Sends each viewer of an entity their own text of its label, if that text has changed. */
export class TrackedLabel {
  readonly #entityId: number;
  readonly #entity: HeadlessEntity;
  readonly #metadataOf: LabelMetadata;
  readonly #context: LabelContext;
  /** A viewer who has no text is left out. */
  readonly #shown = new Map<Viewer, Buffer>();
  /** Viewers who get the same `Text` in a row share its frames. */
  #last: { readonly text: Text | undefined; readonly frames: SharedFrames } | undefined;

  constructor(
    entityId: number,
    entity: HeadlessEntity,
    metadataOf: LabelMetadata,
    context: LabelContext,
  ) {
    this.#entityId = entityId;
    this.#entity = entity;
    this.#metadataOf = metadataOf;
    this.#context = context;
  }

  /** A text that is too large for a packet must not kick the viewer, so errors are logged. */
  show(viewer: Viewer): void {
    const text = this.#entity.label?.(viewer.player);
    const before = this.#shown.get(viewer);
    if (!text && !before) return;
    this.#context.log.attempt("show an entity's label", () => {
      const frames = this.#framesOf(text);
      const bytes = frames(viewer.protocol);
      if (!before?.equals(bytes)) viewer.send(frames);
      if (text) this.#shown.set(viewer, bytes);
      else this.#shown.delete(viewer);
    });
  }

  forget(viewer: Viewer): void {
    this.#shown.delete(viewer);
  }

  #framesOf(text: Text | undefined): SharedFrames {
    if (this.#last && this.#last.text === text) return this.#last.frames;
    const frames = perVersion((protocol) => {
      const metadata = this.#metadataOf(text && this.#context.encoders(protocol).text(text));
      return protocol.packet('entity_metadata', { entityId: this.#entityId, metadata });
    });
    this.#last = { text, frames };
    return frames;
  }
}

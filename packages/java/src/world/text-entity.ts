import { TEXT_TYPE } from '@arenakit/core/internal';
import type { HeadlessEntity } from '@arenakit/headless/internal';
import type { ChunkTracker } from './chunk-tracker.js';
import { MarkerEntity } from './marker-entity.js';
import type { Viewer } from './tracked-entity.js';
import { TrackedLabel, type LabelContext, type LabelMetadata } from './tracked-label.js';

/** The places of a text display's values in its metadata. They are the same in every version. */
const KEYS = { scale: 12, billboard: 15, brightness: 16, viewRange: 17, text: 23, lineWidth: 24 };
const FACES_THE_VIEWER = 3;
/** The highest block light and the highest sky light, so that a text can be read in the dark. */
const FULL_BRIGHTNESS = (15 << 4) | (15 << 20);
/** In pixels. A client breaks a line that is wider. */
const LINE_WIDTH = 1000;

const AS_DISPLAY_TEXT: LabelMetadata = (text) =>
  text ? [{ key: KEYS.text, type: 'component', value: text }] : [];

/** Shows an entity's label as a text display. A viewer who has no text is not sent the display. */
export class TextEntity extends MarkerEntity {
  constructor(
    id: number,
    entity: HeadlessEntity,
    { scale, height }: { readonly scale: number; readonly height: number },
    context: LabelContext & { readonly chunkTracker: ChunkTracker },
  ) {
    const metadata = [
      { key: KEYS.scale, type: 'vector3', value: { x: scale, y: scale, z: scale } },
      { key: KEYS.billboard, type: 'byte', value: FACES_THE_VIEWER },
      { key: KEYS.brightness, type: 'int', value: FULL_BRIGHTNESS },
      { key: KEYS.viewRange, type: 'float', value: Math.max(1, scale) },
      { key: KEYS.lineWidth, type: 'int', value: LINE_WIDTH },
    ];
    super(id, context.chunkTracker, entity, { type: TEXT_TYPE, metadata, height });
    this.label = new TrackedLabel(id, entity, AS_DISPLAY_TEXT, context);
  }

  protected isVisibleTo({ player }: Viewer): boolean {
    return this.entity.label?.(player) !== undefined;
  }
}

import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useSize } from '../size.js';
import { view } from '../store.js';
import { Camera, type Point } from './camera.js';
import { Ground } from './ground.js';

const SMALLEST_GRID = 8;

interface Props {
  readonly label: string;
  /** The camera follows this point. Without it, the whole frame is shown. */
  readonly focus?: Point | undefined;
  /** Renders the things that are drawn over the ground. */
  readonly children: (camera: Camera) => ComponentChildren;
}

/** Shows the world from above, with north at the top. */
export function WorldMap({ label, focus, children }: Props): VNode {
  const viewport = useRef<HTMLDivElement>(null);
  const size = useSize(viewport);
  const frame = view.frame.value;
  const camera = frame && size.width > 0 ? new Camera(frame, size, focus) : undefined;
  return (
    <div ref={viewport} class="map" role="group" aria-label={label}>
      {frame && camera && (
        <div
          // A new frame moves everything at once, which must not be animated.
          key={`${frame.world} ${frame.x} ${frame.z} ${camera.scale}`}
          class={`layer${camera.scale >= SMALLEST_GRID ? ' grid' : ''}`}
          style={{
            translate: `${camera.offset.left}px ${camera.offset.top}px`,
            width: `${frame.width * frame.step * camera.scale}px`,
            height: `${frame.depth * frame.step * camera.scale}px`,
            '--block': `${camera.scale}px`,
          }}
        >
          <Ground frame={frame} />
          {children(camera)}
        </div>
      )}
    </div>
  );
}

/** Returns the point in the world under the pointer, for an event on any element in a map. */
export function pointOf(camera: Camera, event: MouseEvent): Point {
  const target = event.currentTarget as Element;
  return camera.locate(target.closest('.map') ?? target, event);
}

import type { VNode } from 'preact';
import type { Layout } from '../../src/view/state.js';
import { blockOf, type Camera, type Point } from '../map/camera.js';
import { pointOf } from '../map/map.js';
import { view } from '../store.js';
import { addSpawn, boxOf, isOutside, moveCorner, moveSpawn, removeSpawn } from './draft.js';

const ARROWS = new Map([
  ['ArrowLeft', { x: -1, z: 0 }],
  ['ArrowRight', { x: 1, z: 0 }],
  ['ArrowUp', { x: 0, z: -1 }],
  ['ArrowDown', { x: 0, z: 1 }],
]);

interface HandleProps {
  readonly camera: Camera;
  readonly at: Point;
  readonly kind: string;
  readonly label: string;
  readonly text?: number;
  readonly onMove: (block: Point) => void;
  readonly onRemove?: () => void;
}

/** A marker that the user moves one block at a time, by dragging or with the arrow keys. */
function Handle({ camera, at, kind, label, text, onMove, onRemove }: HandleProps): VNode {
  return (
    <button
      class={`handle ${kind}`}
      style={camera.place(at)}
      aria-label={label}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) => {
        if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
        const from = blockOf(at);
        const to = blockOf(pointOf(camera, event));
        if (to.x !== from.x || to.z !== from.z) onMove(to);
      }}
      onKeyDown={(event) => {
        const step = ARROWS.get(event.key);
        if (step) onMove(blockOf({ x: at.x + step.x, z: at.z + step.z }));
        else if (event.key === 'Delete' || event.key === 'Backspace') onRemove?.();
        else return;
        event.preventDefault();
      }}
    >
      {text}
    </button>
  );
}

const middleOf = ({ x, z }: Point): Point => ({ x: x + 0.5, z: z + 0.5 });

export function Handles({
  camera,
  layout,
}: {
  readonly camera: Camera;
  readonly layout: Layout;
}): VNode {
  const { spawns, bounds } = layout;
  const box = boxOf(layout);

  /** Returns the position on top of the block that the map shows. Without a block, `y` is kept. */
  function standingAt(block: Point, y: number): Point & { y: number } {
    const cell = view.cells.value[camera.indexOf(block) ?? -1];
    return { ...middleOf(block), y: cell ? cell[1] + 1 : y };
  }

  return (
    <>
      <div
        class="surface adding"
        onClick={(event) =>
          addSpawn(standingAt(blockOf(pointOf(camera, event)), spawns[0]?.y ?? 0))
        }
      />
      {box && <div class="bounds" style={camera.cover(box.min, box.max)} />}
      {bounds &&
        (['min', 'max'] as const).map((corner, index) => (
          <Handle
            camera={camera}
            at={middleOf(bounds[corner])}
            kind="corner"
            label={`Corner ${index + 1}`}
            onMove={(block) => moveCorner(corner, block)}
          />
        ))}
      {spawns.map((spawn, index) => (
        <Handle
          camera={camera}
          at={spawn}
          kind={isOutside(layout, spawn) ? 'spawn outside' : 'spawn'}
          label={`Spawn ${index + 1}`}
          text={index + 1}
          onMove={(block) => moveSpawn(index, standingAt(block, spawn.y))}
          onRemove={() => removeSpawn(index)}
        />
      ))}
    </>
  );
}

import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { input } from '../connection.js';
import { blockOf, type Camera } from '../map/camera.js';
import { pointOf } from '../map/map.js';

const [LEFT, RIGHT] = [0, 2];
/** A drag across many blocks names no more of them than the server has ticks. */
const DRAG_MS = 50;

/** The mouse over the ground: outlines the block under it, and digs, hits and uses there. */
export function Aim({ camera }: { readonly camera: Camera }): VNode {
  const surface = useRef<HTMLDivElement>(null);
  const digging = useRef<{ block: string; at: number } | null>(null);
  const [pointer, setPointer] = useState<PointerEvent>();
  const viewport = surface.current?.closest('.map');
  // The ground moves under a pointer that stands still, so this is worked out at each render.
  const at = pointer && viewport ? camera.locate(viewport, pointer) : undefined;
  const block = at && blockOf(at);

  function stop(): void {
    if (digging.current) input({ type: 'dig' });
    digging.current = null;
  }

  useLayoutEffect(() => stop, []);
  useLayoutEffect(() => {
    const [dig, now] = [digging.current, performance.now()];
    if (!at || !dig || dig.block === JSON.stringify(block) || now - dig.at < DRAG_MS) return;
    digging.current = { block: JSON.stringify(block), at: now };
    input({ type: 'dig', at });
  });

  return (
    <>
      <div
        ref={surface}
        class="surface aiming"
        onContextMenu={(event) => event.preventDefault()}
        onPointerMove={setPointer}
        onPointerLeave={() => {
          setPointer(undefined);
          stop();
        }}
        onPointerUp={stop}
        onPointerDown={(event) => {
          const point = pointOf(camera, event);
          setPointer(event);
          if (event.button === RIGHT) input({ type: 'use', at: point });
          if (event.button !== LEFT) return;
          digging.current = { block: JSON.stringify(blockOf(point)), at: performance.now() };
          input({ type: 'dig', at: point });
        }}
      />
      {block && <div class="target" style={camera.cover(block, block)} />}
    </>
  );
}

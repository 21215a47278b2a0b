import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { input } from '../connection.js';
import { blockOf, type Camera } from '../map/camera.js';
import { pointOf } from '../map/map.js';

const LEFT = 0;
const RIGHT = 2;
/** A drag across many blocks sends at most one block for each server tick. */
const DRAG_MS = 50;

/** Outlines the block under the mouse, and sends the clicks that dig, hit and use there. */
export function Aim({ camera }: { readonly camera: Camera }): VNode {
  const surface = useRef<HTMLDivElement>(null);
  const digging = useRef<{ block: string; at: number } | null>(null);
  const [pointer, setPointer] = useState<PointerEvent>();
  const viewport = surface.current?.closest('.map');
  // The ground can move under a pointer that stands still, so this is calculated at each render.
  const at = pointer && viewport ? camera.locate(viewport, pointer) : undefined;
  const block = at && blockOf(at);

  function stop(): void {
    if (digging.current) input({ type: 'dig' });
    digging.current = null;
  }

  useLayoutEffect(() => stop, []);
  useLayoutEffect(() => {
    const dig = digging.current;
    const now = performance.now();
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

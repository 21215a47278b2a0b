import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Screen } from '../../src/view/state.js';
import { input } from '../connection.js';
import { Styled } from '../styled.js';
import { Slot } from './slot.js';

type Area = 'menu' | 'own';

/**
 * Shows a chest window. Only the server closes it, because a plugin may open another in its place.
 */
export function Menu({ menu }: { readonly menu: NonNullable<Screen['menu']> }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [pointed, setPointed] = useState<readonly [Area, number]>();
  const areas = { menu: menu.slots, own: menu.own };
  const stack = pointed && areas[pointed[0]][pointed[1]];
  useLayoutEffect(() => dialog.current?.showModal(), []);

  function close(event: Event): void {
    event.preventDefault();
    input({ type: 'close-menu' });
  }

  return (
    <dialog ref={dialog} class="menu" aria-labelledby="menu-title" onCancel={close}>
      <header>
        <h2 id="menu-title">
          <Styled line={menu.title} />
        </h2>
        <button onClick={close}>Close</button>
      </header>
      {(['menu', 'own'] as const).map((area) => (
        <div class="slots">
          {areas[area].map((one, slot) => (
            <Slot
              stack={one}
              place={slot}
              onPoint={() => setPointed([area, slot])}
              onClick={({ type, shiftKey: shift }) => {
                const button = type === 'contextmenu' ? 'right' : 'left';
                input({ type: 'click-menu', area, slot, button, shift });
              }}
            />
          ))}
        </div>
      ))}
      {stack && (
        <div class="tooltip">
          {[stack.name, ...stack.lore].map((line) => (
            <div>
              <Styled line={line} />
            </div>
          ))}
        </div>
      )}
    </dialog>
  );
}

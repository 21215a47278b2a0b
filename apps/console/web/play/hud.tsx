import type { VNode } from 'preact';
import type { Screen } from '../../src/view/state.js';
import { input } from '../connection.js';
import { Styled } from '../styled.js';
import { Slot } from './slot.js';

function Hotbar({ screen }: { readonly screen: Screen }): VNode {
  const { hotbar, heldSlot, health, maxHealth, food, actionBar } = screen;
  const caption = actionBar ?? hotbar[heldSlot]?.name;
  return (
    <div class="hotbar" role="group" aria-label="Hotbar">
      <p>{caption && <Styled line={caption} />}</p>
      <div class="vitals">
        <progress max={maxHealth} value={health} aria-label="Health" />
        <progress max={20} value={food} aria-label="Food" class="food" />
      </div>
      <div class="slots">
        {hotbar.map((stack, slot) => (
          <Slot
            stack={stack}
            place={slot}
            held={slot === heldSlot}
            onClick={() => input({ type: 'hold', slot })}
          />
        ))}
      </div>
    </div>
  );
}

export function Hud({ screen }: { readonly screen: Screen }): VNode {
  const { sidebar, bossBars, title, health } = screen;
  return (
    <div class="hud">
      <div class="boss-bars">
        {bossBars.map((bar) => (
          <label>
            <Styled line={bar.title} />
            <progress value={bar.progress} data-color={bar.color} />
          </label>
        ))}
      </div>
      {sidebar && (
        <aside class="sidebar" aria-label="Sidebar">
          {[sidebar.title, ...sidebar.lines].map((line) => (
            <div>
              <Styled line={line} />
            </div>
          ))}
        </aside>
      )}
      <div class="title" role="status">
        {title && health > 0 && (
          <>
            <strong>
              <Styled line={title.title} />
            </strong>
            <Styled line={title.subtitle} />
          </>
        )}
        {health === 0 && (
          <>
            <strong>You died</strong>
            <button onClick={() => input({ type: 'respawn' })}>Respawn</button>
          </>
        )}
      </div>
      <Hotbar screen={screen} />
    </div>
  );
}

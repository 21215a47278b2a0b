import type { VNode } from 'preact';
import { blockColor, mix } from '../map/block-colors.js';
import { view } from '../store.js';
import { Styled } from '../styled.js';
import { Panel } from './panel.js';

/** A sign's face is lighter than planks of its wood. */
const faceOf = (type: string): string =>
  `rgb(${mix(blockColor(type), [255, 228, 170], 0.12).join()})`;

export function Signs(): VNode {
  const signs = view.signs.value;
  return (
    <Panel title="Lobby signs" kind="signs">
      {signs.length === 0 && <p class="empty">This arena has no lobby signs.</p>}
      <ul tabIndex={signs.length > 0 ? 0 : undefined}>
        {signs.map(({ type, at, lines }) => (
          <li style={{ '--wood': faceOf(type) }} title={`At ${at.x}, ${at.y}, ${at.z}`}>
            {lines.map((line) => (
              <div>
                <Styled line={line} />
              </div>
            ))}
          </li>
        ))}
      </ul>
    </Panel>
  );
}

import type { VNode } from 'preact';
import type { StyledLine, Stack } from '../../src/view/state.js';
import { blockColor } from '../map/block-colors.js';

const HANDLE = 'M2 13 10 5l1 1-8 8z';
/** We may not ship the game's textures, so an item is drawn as a shape in its material's colour. */
const TOOLS = Object.entries({
  _sword: 'M14 2v2.5L8.5 10l1.5 1.5-1 1L3.5 7l1-1L6 7.5 11.5 2z',
  _shovel: 'M14 2v4l-3 3-4-4 3-3z',
  _pickaxe: 'M4 2h6l4 4v6h-1.5L12 7 9 4 4 3.5z',
  _axe: 'M8 1.5 13 6l-2 2-2-1.5L6.5 8 4.5 5z',
  _hoe: 'M6 2h4l3.5 3.5-2 2L9 4H6z',
});

function Icon({ type }: { readonly type: string }): VNode {
  const fill = `rgb(${blockColor(type).join()})`;
  const tool = TOOLS.find(([ending]) => type.endsWith(ending));
  return (
    <svg viewBox="0 0 16 16" aria-hidden="true">
      {tool ? (
        <>
          <path d={HANDLE} fill="#9a6b3c" />
          <path d={tool[1]} fill={fill} />
        </>
      ) : (
        <>
          <path d="M8 1l6 3v8l-6 3-6-3V4z" fill={fill} />
          <path d="M2 4l6 3v8l-6-3z" fill="#0002" />
          <path d="M14 4 8 7v8l6-3z" fill="#0005" />
        </>
      )}
    </svg>
  );
}

const plain = (line: StyledLine): string => line.map(({ text }) => text).join('');

interface Props {
  readonly stack: Stack | null;
  readonly place: number;
  readonly held?: boolean;
  readonly onClick: (event: MouseEvent) => void;
  readonly onPoint?: () => void;
}

export function Slot({ stack, place, held, onClick, onPoint }: Props): VNode {
  return (
    <button
      class="slot"
      aria-label={stack ? plain(stack.name) : `Empty slot ${place + 1}`}
      aria-pressed={held}
      onClick={onClick}
      onPointerEnter={onPoint}
      onFocus={onPoint}
      onContextMenu={(event) => {
        event.preventDefault();
        onClick(event);
      }}
    >
      {stack && <Icon type={stack.type} />}
      {stack && stack.count > 1 && <span>{stack.count}</span>}
    </button>
  );
}

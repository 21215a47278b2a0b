import type { VNode } from 'preact';
import type { StyledLine } from '../src/view/state.js';
import { textColor } from './colors.js';

/** Shows Minecraft's styled text. It always renders text nodes, never HTML. */
export function Styled({ line }: { readonly line: StyledLine }): VNode {
  return (
    <bdi class="styled">
      {line.map(({ text, color, ...decorations }) => {
        const classes = Object.entries({ ...decorations, colored: color }).flatMap(([name, on]) =>
          on ? name : [],
        );
        return (
          <span class={classes.join(' ')} style={{ color: textColor(color) }}>
            {text}
          </span>
        );
      })}
    </bdi>
  );
}

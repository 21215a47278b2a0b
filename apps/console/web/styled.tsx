import type { VNode } from 'preact';
import type { Line } from '../src/view/state.js';
import { textColor } from './colors.js';

/** Minecraft's styled text, always as text nodes. */
export function Styled({ line }: { readonly line: Line }): VNode {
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

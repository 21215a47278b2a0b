import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Layout } from '../../src/view/state.js';
import { Panel } from '../panels/panel.js';
import { addBounds, addSpawn, isOutside, moveCorner, moveSpawn, removeSpawn } from './draft.js';

const AXES = ['x', 'y', 'z'] as const;

interface FieldProps {
  readonly label: string;
  readonly value: number;
  readonly onChange: (value: number) => void;
}

/**
 * A number input. It keeps unfinished text, such as a lone minus sign, until it loses the focus.
 */
function NumberField({ label, value, onChange }: FieldProps): VNode {
  const [typed, setTyped] = useState<string>();
  return (
    <input
      aria-label={label}
      value={typed ?? String(Math.round(value * 100) / 100)}
      onBlur={() => setTyped(undefined)}
      onInput={({ currentTarget: { value: text } }) => {
        setTyped(text);
        const number = Number(text.replace(',', '.'));
        if (text.trim() !== '' && Number.isFinite(number)) onChange(number);
      }}
    />
  );
}

const ColumnHeadings = ({ names }: { readonly names: readonly string[] }): VNode => (
  <div class="fields heads" aria-hidden="true">
    <span />
    {names.map((name) => (
      <span>{name}</span>
    ))}
  </div>
);

export function LayoutForm({ layout }: { readonly layout: Layout }): VNode {
  const { spawns, bounds } = layout;
  const last = spawns.at(-1);
  const add = (
    <button class="quiet" onClick={() => last && addSpawn({ ...last, x: last.x + 1 })}>
      Add spawn
    </button>
  );
  return (
    <>
      <Panel title="Bounds">
        {bounds ? (
          <div class="form">
            <ColumnHeadings names={AXES} />
            {(['min', 'max'] as const).map((corner, index) => (
              <div class="fields">
                <span>{index + 1}</span>
                {AXES.map((axis) => (
                  <NumberField
                    label={`Corner ${index + 1} ${axis}`}
                    value={bounds[corner][axis]}
                    onChange={(value) => moveCorner(corner, { [axis]: Math.floor(value) })}
                  />
                ))}
              </div>
            ))}
          </div>
        ) : (
          <p class="empty">
            Without bounds, nothing here is protected.
            <button onClick={addBounds}>Add bounds</button>
          </p>
        )}
      </Panel>
      <Panel title="Spawns" tools={add} kind="grows">
        <div class="form">
          <ColumnHeadings names={[...AXES, 'yaw']} />
          {spawns.map((spawn, index) => (
            <div class={isOutside(layout, spawn) ? 'fields outside' : 'fields'}>
              <span>{index + 1}</span>
              {([...AXES, 'yaw'] as const).map((axis) => (
                <NumberField
                  label={`Spawn ${index + 1} ${axis}`}
                  value={spawn[axis] ?? 0}
                  onChange={(value) => moveSpawn(index, { [axis]: value })}
                />
              ))}
              <button
                class="quiet"
                aria-label={`Remove spawn ${index + 1}`}
                disabled={spawns.length === 1}
                onClick={() => removeSpawn(index)}
              >
                ×
              </button>
            </div>
          ))}
        </div>
      </Panel>
    </>
  );
}

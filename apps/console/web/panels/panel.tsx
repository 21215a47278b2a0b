import type { ComponentChildren, VNode } from 'preact';

interface Props {
  readonly title: string;
  /** Extra CSS classes. */
  readonly kind?: string;
  /** The controls that are shown beside the title. */
  readonly tools?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Panel({ title, kind = '', tools, children }: Props): VNode {
  return (
    <section class={`panel ${kind}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}

interface ToggleProps {
  readonly on: boolean | undefined;
  readonly onChange: (on: boolean) => void;
  readonly children: string;
}

export function Toggle({ on = false, onChange, children }: ToggleProps): VNode {
  return (
    <button class="toggle" aria-pressed={on} onClick={() => onChange(!on)}>
      {children}
    </button>
  );
}

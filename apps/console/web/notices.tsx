import { signal } from '@preact/signals';
import type { VNode } from 'preact';

const SHOWN_MS = { done: 3000, fault: 8000 };

const notice = signal<{ readonly text: string; readonly kind: keyof typeof SHOWN_MS } | null>(null);
let timer: number | undefined;

export function notify(kind: keyof typeof SHOWN_MS, text: string): void {
  notice.value = { kind, text };
  clearTimeout(timer);
  timer = window.setTimeout(() => (notice.value = null), SHOWN_MS[kind]);
}

export function Notices(): VNode {
  const shown = notice.value;
  return (
    <div class="notices" role="alert">
      {shown && <p class={shown.kind}>{shown.text}</p>}
    </div>
  );
}

import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ask } from '../connection.js';
import { Panel } from '../panels/panel.js';
import { view } from '../store.js';
import { Styled } from '../styled.js';

export function openChat(start: string): void {
  const field = document.querySelector<HTMLInputElement>('.chat input');
  if (field && start) field.value = start;
  field?.focus();
}

export const focusGame = (): void => document.querySelector<HTMLElement>('.game')?.focus();

function onKeyDown({ key, isComposing, currentTarget }: KeyboardEvent): void {
  const field = currentTarget as HTMLInputElement;
  if (isComposing || (key !== 'Enter' && key !== 'Escape')) return;
  const line = field.value;
  field.value = '';
  focusGame();
  if (key === 'Escape' || line.trim() === '') return;
  void ask({ type: 'say', line }).then((ok) => {
    if (!ok) field.value ||= line;
  });
}

export function Chat(): VNode {
  const list = useRef<HTMLDivElement>(null);
  const lines = view.chat.value;
  useLayoutEffect(() => list.current?.scrollTo(0, list.current.scrollHeight), [lines]);
  return (
    <Panel title="Chat" kind="chat grows">
      <div ref={list} role="log" tabIndex={0}>
        {lines.map((line) => (
          <p key={line}>
            <Styled line={line} />
          </p>
        ))}
      </div>
      <input
        aria-label="Chat or command"
        placeholder="Say something, or /help"
        onKeyDown={onKeyDown}
      />
    </Panel>
  );
}

import type { Messages } from '@arenakit/actions/internal';
import type { Minigame } from '@arenakit/core';
import { messagesOf, type Label } from '@arenakit/ui';

/** Converts text of a section to a label. The key of one of the file's messages is translated. */
export type LabelOf = (text: string | undefined) => Label | undefined;

export function labelsOf(mg: Minigame, messages: Messages): LabelOf {
  const keys = new Set(Object.values(messages).flatMap((byKey) => Object.keys(byKey)));
  return (text) => (text && keys.has(text.toLowerCase()) ? messagesOf(mg)(text) : text);
}

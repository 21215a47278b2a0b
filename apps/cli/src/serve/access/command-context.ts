import type { Call, PluginCommands } from '@arenakit/commands';
import type { Host, Player } from '@arenakit/core';
import { plainReason } from '@arenakit/core/internal';
import type { AccessList, EntryKind } from './access-list.js';
import { accountByName, withName, type AccountFinder } from './accounts.js';

const LONGEST_TEXT = 500;

/** The parts that the commands for bans and for the whitelist share. */
export interface AccessCommandContext {
  readonly api: PluginCommands;
  readonly host: Host;
  readonly list: AccessList;
  readonly accounts: AccountFinder;
  /** Applies, saves and shares the changes. It tells the sender if they could not be shared. */
  readonly commit: (call: Call) => Promise<void>;
}

/** Returns the player with this name, unless they are vanished from the sender. */
export function onlinePlayer({ online }: Call, name: string): Player | undefined {
  return online().find((player) => player.name.toLowerCase() === name.toLowerCase());
}

/** Returns a reason or a message that an admin has typed, as plain text. */
export function typedText(text: string, { refuse }: Call): string {
  if (text.length > LONGEST_TEXT) refuse('arenakit.access.too-long', { max: LONGEST_TEXT });
  return plainReason(text);
}

/**
 * Removes the entries of everyone whom this name can mean: the player who has it now, and those who
 * are listed under it. Returns false if there was none.
 */
export function removeByName(
  { list, accounts }: AccessCommandContext,
  kind: EntryKind,
  name: string,
  { sender }: Call,
): boolean {
  const meant = [accounts.find(name, []), accountByName(name), ...withName(list.list(kind), name)];
  const keys = new Set(meant.map(({ key }) => `${kind}/${key}`).filter((key) => list.get(key)));
  for (const key of keys) list.remove(key, sender.name);
  return keys.size > 0;
}

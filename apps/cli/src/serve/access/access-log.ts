import type { Minigame } from '@arenakit/core';
import { WHITELIST_SWITCH, type AccessEntry, type AccessList } from './access-list.js';

function actionOf(key: string, { active, name, by }: AccessEntry): string {
  if (key === WHITELIST_SWITCH) return `Turned the whitelist ${active ? 'on' : 'off'}`;
  const who = name ?? key.slice(key.indexOf('/') + 1);
  const isBan = !key.startsWith('whitelist/');
  if (!active && by === undefined) {
    return `Moved the ${isBan ? 'ban' : 'whitelist entry'} of ${who} from their name to their id`;
  }
  if (isBan) return `${active ? 'Added a' : 'Removed the'} ban of ${who}`;
  return active ? `Added ${who} to the whitelist` : `Removed ${who} from the whitelist`;
}

/** Logs each change to the bans and the whitelist. */
export function logAccessChanges(mg: Minigame, list: AccessList): void {
  function log(key: string, origin?: string): void {
    const entry = list.entries.get(key);
    if (!entry) return;
    const { by, until, reason } = entry;
    const details = [
      origin,
      by && `by ${by}`,
      until && `until ${new Date(until).toISOString()}`,
      reason && `reason: ${reason}`,
    ].filter(Boolean);
    mg.log.info(`${actionOf(key, entry)}${details.length > 0 ? ` (${details.join(', ')})` : ''}.`);
  }

  mg.onClose(list.changedHere.register(log));
  mg.onClose(list.changedElsewhere.register((key) => log(key, 'on another server')));
}

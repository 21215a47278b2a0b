import { listVersions } from '@arenakit/game-data';
import { NEWEST_PROTOCOL } from '../wire/protocol.js';

const ADVICE = `Choose ${listVersions()} in the launcher`;

/** The reason that a client of an unsupported version is shown when it tries to join. */
export const UNSUPPORTED_VERSION = `This server does not have your version of Minecraft. ${ADVICE}.`;

/**
 * Returns the status for a client of an unsupported version. Its server list shows the version's
 * name in place of the number of players, and has room for two lines of description.
 */
export function statusForUnsupported(status: { description: object }): object {
  const advice = { text: `${ADVICE}\n`, color: 'red' };
  return {
    ...status,
    version: { name: listVersions(), protocol: NEWEST_PROTOCOL.number },
    description: { text: '', extra: [advice, status.description] },
  };
}

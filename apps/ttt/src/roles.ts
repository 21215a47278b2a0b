import type { Minigame } from 'arenakit';
import { roles, type Roles } from 'arenakit/match';

export type TttRoles = Roles<'traitor' | 'detective' | 'innocent', 'traitors' | 'innocents'>;

/** Everyone knows the detective, but only a traitor knows the traitors. */
export const defineRoles = (mg: Minigame): TttRoles =>
  mg.use(roles).define({
    traitor: { side: 'traitors', count: (players) => Math.max(1, players / 4), color: 'red' },
    detective: {
      side: 'innocents',
      count: (players) => (players >= 4 ? 1 : 0),
      color: 'blue',
      knownTo: 'everyone',
    },
    innocent: { side: 'innocents' },
  });

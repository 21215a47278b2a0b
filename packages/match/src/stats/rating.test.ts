import { expect, it } from 'vitest';
import { ratingChanges } from './rating.js';

const drew = (rating, team) => ({ rating, team, outcome: 'draw' });

it('does not rate teammates against each other in a draw', () => {
  expect(ratingChanges([drew(1400, 'red'), drew(1000, 'red')])).toEqual([0, 0]);

  // Each red player is compared only with the blue player, who has two opponents.
  const changes = ratingChanges([drew(1400, 'red'), drew(1000, 'red'), drew(1000, 'blue')]);
  expect(changes.map(Math.round)).toEqual([-7, 0, 7]);
});

it('rates players without a team against each other in a draw', () => {
  expect(ratingChanges([drew(1400), drew(1000)]).map(Math.round)).toEqual([-13, 13]);
});

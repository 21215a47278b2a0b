// Assertions that run at particular events. The engine logs a failure, and the model test reads the
// log.
import assert from 'node:assert/strict';
import { assertIdle, carriedBy, vitalsOf } from './server.fixture.js';

/** `partyNow` returns the names in the group that is asking to join, if there is one. */
export function checkEvents({ engine }, { blocks, seen, partyNow }) {
  const parties = new Map();
  engine.on('player:join', ({ player }) => parties.set(player.name, partyNow() ?? []));
  engine.on('player:joined', ({ round, player }) => {
    const party = parties.get(player.name);
    const missing = party.filter((name) => !round.players.some((other) => other.name === name));
    assert.deepEqual(missing, [], 'A party was split');
    if (party.length > 0) seen.partyJoins++;
  });

  const left = new Map();
  const connections = new Map();
  engine.on('player:joined', ({ player }) => connections.set(player, player.body));
  const stateOf = ({ body }) => [carriedBy(body, { cursor: false }), body.location, body.dead];
  engine.on('player:dropped', ({ player }) => left.set(player, stateOf(player)));
  engine.on('player:rejoined', ({ player }) => {
    assert.deepEqual(stateOf(player), left.get(player), `${player.name} came back changed`);
    assert.deepEqual(vitalsOf(player.body), vitalsOf(connections.get(player)), 'Vitals changed');
    connections.set(player, player.body);
    seen.rejoins++;
  });

  engine.on('round:created', ({ round }) => {
    if (!round.arena.template) return;
    assertIdle(round, blocks);
    seen.copies++;
  });
}

import { describe, expect, it } from 'vitest';
import { playing } from '../game-server.fixture.js';

describe("a game's rule that triggers itself", () => {
  it.each([
    [
      'scores',
      'rules: [{ when: round-start, for: everyone, do: score }, { when: scored, do: [score, score] }]',
    ],
    ['signals', 'rules: [{ when: [join, signal: a], do: [signal: a, signal: a] }]'],
    [
      'stages',
      `
stages: { a: {}, b: {} }
rules:
  - { when: [round-start, stage: b], do: [set-stage: a, set-stage: a] }
  - { when: { stage: a }, do: [set-stage: b, set-stage: b] }`,
    ],
  ])('through %s is stopped with one error', async (_, yaml) => {
    const { server, logs } = await playing(yaml);
    await server.advance({ seconds: 1 });
    expect(logs).toEqual([expect.stringMatching(/^error: .*(was stopped|was ended)/)]);
  });
});

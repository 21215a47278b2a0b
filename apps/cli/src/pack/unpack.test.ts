import { SDK_LOCALES } from '@arenakit/i18n/internal';
import fc from 'fast-check';
import { deflateRawSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { packed } from './messages.js';
import { inflate, unpack } from './unpack.js';

it('inflates stored, fixed and dynamic blocks', () => {
  const piece = fc.tuple(fc.uint8Array({ maxLength: 300 }), fc.nat(40));
  const settings = fc.record({ level: fc.nat(9), strategy: fc.nat(4) });
  fc.assert(
    fc.property(fc.array(piece), settings, (pieces, options) => {
      const bytes = Buffer.concat(pieces.flatMap(([one, times]) => Array(times).fill(one)));
      expect(bytes.equals(Buffer.from(inflate(deflateRawSync(bytes, options))))).toBe(true);
    }),
    { seed: 1 },
  );
});

it('gives back the messages in every language', () => {
  expect(unpack(packed(SDK_LOCALES))).toEqual(SDK_LOCALES);
});

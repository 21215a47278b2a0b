import type { Minigame } from '@arenakit/core';
import { expectTypeOf, it } from 'vitest';
import * as z from 'zod/mini';
import { defineNetworkEvent, network } from './index.js';

declare const mg: Minigame;

it("types an event's payload from its schema", () => {
  const record = defineNetworkEvent('record', z.object({ seconds: z._default(z.number(), 0) }));
  mg.use(network).on(record, ({ seconds }) => expectTypeOf(seconds).toEqualTypeOf<number>());
  mg.use(network).publish(record, {});
  // @ts-expect-error A string is not a number.
  mg.use(network).publish(record, { seconds: '1' });
});

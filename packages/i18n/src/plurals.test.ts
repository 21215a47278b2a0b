import { expect, it } from 'vitest';
import { pluralForm } from './plurals.js';

it('gives a negative count the form of the positive one', () => {
  expect([-1, -2].map((count) => pluralForm(count, 'en'))).toEqual(['one', 'other']);
  expect([-21, -3, -5].map((count) => pluralForm(count, 'ru'))).toEqual(['one', 'few', 'many']);
  expect(pluralForm(-22, 'en', { ordinal: true })).toBe('two');
});

import { folderWith } from '@arenakit/test-support/folder';
import { checkPath } from 'arenakit/files';
import { expect, it } from 'vitest';

async function problemsIn(locales) {
  const files = Object.entries(locales).map(([code, all]) => [`${code}.json`, JSON.stringify(all)]);
  const [result] = await checkPath(folderWith(Object.fromEntries(files)));
  return result.problems.map(({ message }) => message);
}

const PLACES = {
  place_ordinal_one: '{{count}}st',
  place_ordinal_two: '{{count}}nd',
  place_ordinal_few: '{{count}}rd',
  place_ordinal_other: '{{count}}th',
};

it('accepts contexts, ordinals, nesting and formats', async () => {
  const formats = `{{n, currency(USD)}} {{d, datetime(month: long; day: numeric)}} {{- user.name}}
    {{t, relativetime(day)}} {{all, list}} {{n, number(maximumFractionDigits: 1)}}`;
  const en = { ...PLACES, formats, won: '{{name}} won', pet: 'pet', pet_cat: 'cat', left: '{{n}}' };
  const ru = {
    place_ordinal_other: '{{count}}-й',
    formats: formats.replace('- user', 'user'),
    won_male: '{{name}} победил',
    won_female: '{{name}} победила',
    won: '{{name}}: победа',
    pet: 'питомец',
    left: '$t(lives, {"count": {{n}} })',
    lives_one: '{{count}} жизнь',
    lives_few: '{{count}} жизни',
    lives_many: '{{count}} жизней',
  };
  expect(await problemsIn({ en, ru })).toEqual([]);
});

it('finds missing ordinal forms, and wrong placeholders in a context', async () => {
  const en = { place_ordinal_one: '1st', place_ordinal_other: 'nth', won: '{{name}}' };
  const de = { place_ordinal_other: 'n.', won: '{{name}}', won_male: '{{name}} {{nam}}' };
  expect((await problemsIn({ en, de })).sort()).toEqual([
    '"won_male" has the placeholder {{nam}}, unlike in en.',
    'Plural forms that are missing: place_ordinal_two, place_ordinal_few.',
  ]);
});

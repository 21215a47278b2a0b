import { didYouMean, show } from '@arenakit/base';
import { folded } from '../reading/scalars.js';
import type { Site } from '../reading/site.js';
import type { DefinitionKind } from './definition.js';
import { isName, ownerOf, shortNameOf, type Offer } from './vocabulary.js';

const PLACES = { trigger: 'when', filter: 'if', action: 'do' } as const;

export const an = (noun: string): string => `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;

/** For a skill, a region or the like that stands alone where it should be a parameter. */
function hintForOwnName(name: string, offers: readonly Offer[], { file }: Site): string {
  const taker = offers.find(({ definition }) => {
    const [first = ''] = Object.keys(definition.parameters ?? {});
    return file.names.get(first)?.has(name);
  });
  return taker ? ` Did you mean ${show(`${taker.name}: ${name}`)}?` : '';
}

function explain(kind: DefinitionKind, name: string, site: Site): undefined {
  const { vocabulary } = site.file;
  const noun = kind === 'entity' ? 'entity type' : kind;
  const rivals = vocabulary.claims(kind, name).map(({ fullName }) => fullName);
  if (rivals.length > 0) {
    const message = `Several plugins offer ${an(noun)} ${show(name)}. Write ${rivals.join(' or ')}.`;
    return site.absent(message);
  }
  const unknown = `There is no ${noun} ${show(name)}.`;
  for (const [other, place] of Object.entries(PLACES)) {
    if (!vocabulary.find(other as DefinitionKind, name)?.lasting) continue;
    return site.error(`${unknown} It is ${an(other)}, which belongs under ${show(place)}.`);
  }
  if (!isName(name.split(/[:.]/).at(-1))) {
    return site.error(unknown + didYouMean(name.normalize('NFKC'), vocabulary.namesOf(kind)));
  }
  const owner = ownerOf(name);
  const offers = vocabulary.all.filter((offer) => offer.kind === kind);
  const hintFrom = (among: readonly Offer[]): string =>
    didYouMean(
      name,
      among.map((offer) => (owner === undefined ? offer.name : offer.fullName)),
    );
  const lasting = offers.filter((offer) => offer.lasting);
  const standard =
    hintForOwnName(name, lasting, site) ||
    hintFrom(lasting.filter((one) => folded(one.owner) === (owner ?? folded(one.owner))));
  if (standard) {
    const otherwise = owner === undefined ? " If it is a plugin's, write it as plugin:name." : '';
    return site.error(unknown + standard + otherwise);
  }
  const absent = `No plugin that is loaded offers the ${noun} ${show(name)}.`;
  return site.absent(absent + hintFrom(offers));
}

/** Undefined once the site is told why there is none. */
export function findOffer<K extends DefinitionKind>(
  kind: K,
  name: string,
  site: Site,
): Offer<K> | undefined {
  site.pass.wanted.add(shortNameOf(name));
  return site.file.vocabulary.find(kind, name) ?? explain(kind, name, site);
}

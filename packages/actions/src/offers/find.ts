import { didYouMean, show } from '@arenakit/base';
import { normalizeName } from '../reading/scalars.js';
import type { Site } from '../reading/site.js';
import type { DefinitionKind } from './definition.js';
import { isName, ownerOf, shortNameOf } from './names.js';
import type { Offer } from './offer-index.js';

const RULE_KEYS = { trigger: 'when', filter: 'if', action: 'do' } as const;

export const withArticle = (noun: string): string =>
  `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;

/** Suggests a fix if the name of a skill or a region is written where a call should be. */
function hintForOwnName(name: string, offers: readonly Offer[], { file }: Site): string {
  const offerForName = offers.find(({ definition }) => {
    const [first = ''] = Object.keys(definition.parameters ?? {});
    return file.names.get(first)?.has(name);
  });
  return offerForName ? ` Did you mean ${show(`${offerForName.name}: ${name}`)}?` : '';
}

function reportUnknownName(kind: DefinitionKind, name: string, site: Site): undefined {
  const { offerIndex } = site.file;
  const noun = kind === 'entity' ? 'entity type' : kind;
  const fullNames = offerIndex.candidates(kind, name).map(({ fullName }) => fullName);
  if (fullNames.length > 0) {
    const message = `Several plugins offer ${withArticle(noun)} ${show(name)}. Write ${fullNames.join(' or ')}.`;
    return site.absent(message);
  }
  const unknown = `There is no ${noun} ${show(name)}.`;
  for (const [other, place] of Object.entries(RULE_KEYS)) {
    if (!offerIndex.find(other as DefinitionKind, name)?.fromLibrary) continue;
    return site.error(
      `${unknown} It is ${withArticle(other)}, which belongs under ${show(place)}.`,
    );
  }
  if (!isName(name.split(/[:.]/).at(-1))) {
    return site.error(unknown + didYouMean(name.normalize('NFKC'), offerIndex.namesOf(kind)));
  }
  const owner = ownerOf(name);
  const offers = offerIndex.all.filter((offer) => offer.kind === kind);
  const hintFrom = (among: readonly Offer[]): string =>
    didYouMean(
      name,
      among.map((offer) => (owner === undefined ? offer.name : offer.fullName)),
    );
  const fromLibrary = offers.filter((offer) => offer.fromLibrary);
  const standard =
    hintForOwnName(name, fromLibrary, site) ||
    hintFrom(
      fromLibrary.filter((one) => normalizeName(one.owner) === (owner ?? normalizeName(one.owner))),
    );
  if (standard) {
    const otherwise = owner === undefined ? " If it is a plugin's, write it as plugin:name." : '';
    return site.error(unknown + standard + otherwise);
  }
  const absent = `No plugin that is loaded offers the ${noun} ${show(name)}.`;
  return site.absent(absent + hintFrom(offers));
}

/** Looks up an offer. If there is none, it reports the reason to the site and returns undefined. */
export function findOffer<K extends DefinitionKind>(
  kind: K,
  name: string,
  site: Site,
): Offer<K> | undefined {
  site.readPass.usedNames.add(shortNameOf(name));
  return site.file.offerIndex.find(kind, name) ?? reportUnknownName(kind, name, site);
}

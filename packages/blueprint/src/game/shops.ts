import { param, type EntityData, type Site } from '@arenakit/actions';
import { fileParam, matchName, Param } from '@arenakit/actions/internal';
import { didYouMean, show } from '@arenakit/base';
import type { Minigame } from '@arenakit/core';
import { shops as shopsFeature } from '@arenakit/match';
import { MOST_CATEGORIES, MOST_OFFERS_IN_CATEGORY } from '@arenakit/match/internal';
import { itemOf } from '../standard/items.js';
import { label } from '../standard/labels.js';
import { mapValues, type ByName } from './by-name.js';
import type { LabelOf } from './labels.js';
import { offer, offerOptions, type OfferPlan } from './offers.js';

export interface ShopPlan {
  readonly title: string | undefined;
  readonly categories: ByName<{
    readonly name: string | undefined;
    readonly icon: EntityData | undefined;
  }>;
  readonly offers: ByName<OfferPlan>;
}

/** Returns undefined in a shop without categories, and for a category that does not exist. */
function categoryOf({ category }: OfferPlan, { categories }: ShopPlan): string | undefined {
  const known = Object.keys(categories);
  return category === undefined ? known[0] : matchName(category, known);
}

function checkShop(shop: ShopPlan, site: Site): void {
  const known = Object.keys(shop.categories);
  if (known.length > MOST_CATEGORIES) {
    site.at('categories').error(`A shop has up to ${MOST_CATEGORIES} categories.`);
  }
  for (const [id, plan] of Object.entries(shop.offers)) {
    if (plan.category === undefined || categoryOf(plan, shop) !== undefined) continue;
    const hint = didYouMean(plan.category, known) || ' List it under "categories".';
    site.at('offers', id, 'category').error(`There is no category ${show(plan.category)}.${hint}`);
  }
  // An offer with an error is left out, so the counts would be wrong.
  if (site.hasErrors) return;
  for (const id of known.length > 0 ? known : [undefined]) {
    const count = Object.values(shop.offers).filter((one) => categoryOf(one, shop) === id).length;
    if (count > 0 && count <= MOST_OFFERS_IN_CATEGORY) continue;
    const at = id === undefined ? site.at('offers') : site.at('categories', id);
    at.error(`This has ${count} offers, and needs 1 to ${MOST_OFFERS_IN_CATEGORY}.`);
  }
}

/** Lets rules name the offer. The declared value is the name of the first shop that has it. */
function declareOffer(id: string, { file, path }: Site): void {
  const offers = file.names.get('offer');
  if (!offers?.has(id)) offers?.set(id, path[1]);
}

export function shops(): Param<ByName<ShopPlan>> {
  const key = fileParam.title();
  const category = param.section({
    name: label().optional(),
    icon: param.entity('item').optional(),
  });
  const shop = param
    .section({
      title: label().optional(),
      categories: fileParam.table(category, { key }).default({}).describe('The first row.'),
      offers: fileParam.table(offer(), { key: key.refine(declareOffer) }),
    })
    .refine(checkShop);
  const { spec } = fileParam.table(shop, { names: 'shop', key });
  return new Param({
    ...spec,
    read(data, site) {
      site.file.names.set('offer', new Map());
      return spec.read(data, site);
    },
  });
}

export function setUpShops(mg: Minigame, plans: ByName<ShopPlan>, labelOf: LabelOf): void {
  for (const [id, shop] of Object.entries(plans)) {
    mg.use(shopsFeature).define(id, {
      title: labelOf(shop.title),
      categories: mapValues(shop.categories, ({ name, icon }) => ({
        name: labelOf(name),
        icon: icon === undefined ? undefined : itemOf(icon),
      })),
      offers: mapValues(shop.offers, (plan) =>
        offerOptions({ ...plan, category: categoryOf(plan, shop) }, mg, labelOf),
      ),
    });
  }
}

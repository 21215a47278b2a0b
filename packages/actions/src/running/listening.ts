import type { Cancel } from '@arenakit/core';
import { selectorFor, shortTypeName } from '../offers/references.js';
import { resolveFields } from '../params/structure.js';
import type { FileContext } from '../reading/site.js';
import { partsOf, type Call } from '../rules/calls.js';
import {
  baseSymbols,
  mergeSymbols,
  symbolsOfTrigger,
  type TriggerData,
  type TriggerGroup,
} from '../rules/triggers.js';
import type { ActiveRule } from './active-rule.js';
import type { Details } from './details.js';
import { Situation } from './situation.js';
import type { WatchContext } from './watch.js';

type Fire = (situation: Situation) => void;

/** The rule whose triggers are being listened to. */
interface ListeningRule {
  readonly activeRule: ActiveRule;
  readonly file: FileContext;
  readonly context: WatchContext;
}

/** Remembers, for each subject, the last firing of one trigger, until a time has passed. */
class RecentFirings {
  readonly #seconds: number;
  readonly #bySubject = new Map<string, { situation: Situation; remove: Cancel }>();

  constructor(seconds: number) {
    this.#seconds = seconds;
  }

  record(situation: Situation): void {
    const key = situation.selfId;
    this.#bySubject.get(key)?.remove();
    const remove = situation.hold(this.#seconds, () => this.#bySubject.delete(key));
    this.#bySubject.set(key, { situation, remove });
  }

  /**
   * Returns a firing about the same entity. If the two triggers are about different entity types,
   * it returns a firing from the same round.
   */
  match(other: Situation): { situation: Situation; remove: Cancel } | undefined {
    const [first] = this.#bySubject.values();
    if (first?.situation.symbols.self === other.symbols.self)
      return this.#bySubject.get(other.selfId);
    return [...this.#bySubject.values()].find(
      ({ situation: { round } }) => !round || !other.round || round === other.round,
    );
  }
}

function listenToCall(call: Call, rule: ListeningRule, fire: Fire): void {
  const { activeRule, file, context } = rule;
  const { mg } = context;
  const [name, data] = partsOf(call);
  const offer = file.offerIndex.find('trigger', name);
  if (!offer) return;
  const { definition } = offer;
  const symbols = symbolsOfTrigger(offer, file);
  const startSituation = Situation.of(activeRule, baseSymbols(file), mg);
  const values = resolveFields(definition.parameters ?? {}, data, startSituation);
  if (!values) throw new Error(`What the parameters of ${name} refer to does not exist.`);
  const needsOwnRound = file.inGame && selectorFor('round', symbols) !== undefined;
  const watch = {
    ...context,
    fire: (subject: unknown, details?: Details): void =>
      activeRule.fire(() => {
        const situation = Situation.of(activeRule, symbols, subject, {
          ...details,
          [shortTypeName(symbols.self)]: subject,
        });
        if (!needsOwnRound || situation.round?.plugin === mg.name) fire(situation);
      }),
  };
  const cancel = definition.listen(watch, values);
  if (typeof cancel === 'function') activeRule.scope.onClose(cancel);
}

function listenToAll(
  { all = [], within = 0 }: TriggerGroup,
  rule: ListeningRule,
  fire: Fire,
): void {
  const histories = all.map(() => new RecentFirings(within));
  for (const [index, part] of all.entries()) {
    listen([part], rule, (latest) => {
      histories[index]?.record(latest);
      const [lead] = histories.map((history) => history.match(latest));
      const found = histories.flatMap((history) => (lead && history.match(lead.situation)) ?? []);
      if (!lead || found.length < all.length) return;
      for (const { remove } of found) remove();
      const situations = found.map(({ situation }) => situation);
      const symbols = mergeSymbols(
        lead.situation.symbols,
        situations.map((each) => each.symbols),
      );
      const details = situations.reduceRight((sum, each) => ({ ...sum, ...each.details }), {});
      fire(Situation.of(rule.activeRule, symbols, lead.situation.self, details));
    });
  }
}

function listenToAny(
  { any = [], unless = [], within = 0 }: TriggerGroup,
  rule: ListeningRule,
  fire: Fire,
): void {
  const histories = unless.map((part) => {
    const history = new RecentFirings(within);
    listen([part], rule, (situation) => history.record(situation));
    return history;
  });
  listen(any, rule, (situation) => {
    if (!histories.some((history) => history.match(situation))) fire(situation);
  });
}

/** Calls `fire` each time that one of the triggers fires, until the rule's scope closes. */
export function listen(triggers: readonly TriggerData[], rule: ListeningRule, fire: Fire): void {
  for (const trigger of triggers) {
    if ('all' in trigger) listenToAll(trigger as TriggerGroup, rule, fire);
    else if ('any' in trigger) listenToAny(trigger as TriggerGroup, rule, fire);
    else listenToCall(trigger as Call, rule, fire);
  }
}

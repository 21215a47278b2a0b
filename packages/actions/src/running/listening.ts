import type { Cancel } from '@arenakit/core';
import { resolveFields } from '../params/structure.js';
import { partsOf, type Call } from '../rules/calls.js';
import {
  castOf,
  mergedCast,
  plainCast,
  type TriggerData,
  type TriggerGroup,
} from '../rules/triggers.js';
import { routeTo, typeWord } from '../vocabulary/references.js';
import type { Run } from './run.js';
import { Situation, type Details } from './situation.js';
import { contextOf } from './watch.js';

type Fire = (situation: Situation) => void;

/** The firings of one trigger that are still within a time window, by subject. */
class Recent {
  readonly #seconds: number;
  readonly #held = new Map<string, { situation: Situation; forget: Cancel }>();

  constructor(seconds: number) {
    this.#seconds = seconds;
  }

  note(situation: Situation): void {
    const key = situation.selfId;
    this.#held.get(key)?.forget();
    const forget = situation.hold(this.#seconds, () => this.#held.delete(key));
    this.#held.set(key, { situation, forget });
  }

  /** One about the same entity. If it is about another type, one from the same round. */
  match(other: Situation): { situation: Situation; forget: Cancel } | undefined {
    const [first] = this.#held.values();
    if (first?.situation.cast.self === other.cast.self) return this.#held.get(other.selfId);
    return [...this.#held.values()].find(
      ({ situation: { round } }) => !round || !other.round || round === other.round,
    );
  }
}

function listenToCall(call: Call, run: Run, fire: Fire): void {
  const { file, mg } = run.book;
  const [name, data] = partsOf(call);
  const offer = file.vocabulary.find('trigger', name);
  if (!offer) return;
  const { definition } = offer;
  const cast = castOf(offer, file);
  const early = Situation.of(run, plainCast(file), mg);
  const values = resolveFields(definition.parameters ?? {}, data, early);
  if (!values) throw new Error(`What the parameters of ${name} refer to does not exist.`);
  const placed = file.inGame && routeTo('round', cast) !== undefined;
  const watch = {
    ...contextOf(run.book, run.scope),
    fire: (subject: unknown, details?: Details): void =>
      run.enter(() => {
        const situation = Situation.of(run, cast, subject, {
          ...details,
          [typeWord(cast.self)]: subject,
        });
        if (!placed || situation.round?.plugin === mg.name) fire(situation);
      }),
  };
  const cancel = definition.listen(watch, values);
  if (typeof cancel === 'function') run.scope.onClose(cancel);
}

function listenToAll({ all = [], within = 0 }: TriggerGroup, run: Run, fire: Fire): void {
  const memories = all.map(() => new Recent(within));
  for (const [index, part] of all.entries()) {
    listen([part], run, (latest) => {
      memories[index]?.note(latest);
      const [lead] = memories.map((memory) => memory.match(latest));
      const found = memories.flatMap((memory) => (lead && memory.match(lead.situation)) ?? []);
      if (!lead || found.length < all.length) return;
      for (const { forget } of found) forget();
      const situations = found.map(({ situation }) => situation);
      const cast = mergedCast(
        lead.situation.cast,
        situations.map((each) => each.cast),
      );
      const details = situations.reduceRight((sum, each) => ({ ...sum, ...each.details }), {});
      fire(Situation.of(run, cast, lead.situation.self, details));
    });
  }
}

function listenToAny(
  { any = [], unless = [], within = 0 }: TriggerGroup,
  run: Run,
  fire: Fire,
): void {
  const memories = unless.map((part) => {
    const memory = new Recent(within);
    listen([part], run, (situation) => memory.note(situation));
    return memory;
  });
  listen(any, run, (situation) => {
    if (!memories.some((memory) => memory.match(situation))) fire(situation);
  });
}

/** Until the run ends. */
export function listen(triggers: readonly TriggerData[], run: Run, fire: Fire): void {
  for (const trigger of triggers) {
    if ('all' in trigger) listenToAll(trigger as TriggerGroup, run, fire);
    else if ('any' in trigger) listenToAny(trigger as TriggerGroup, run, fire);
    else listenToCall(trigger as Call, run, fire);
  }
}

import { createRandom } from '@arenakit/base';
import {
  InvalidArgumentError,
  type Cancel,
  type ChildScope,
  type FeatureContext,
  type Minigame,
  type Random,
} from '@arenakit/core';
import type { Hub } from '../hub.js';
import type { Reading, ReadOptions } from '../reading/read.js';
import type { FileContext } from '../reading/site.js';
import { passes, type FilterData } from '../rules/filters.js';
import type { Rule } from '../rules/rule.js';
import { runBlock, runSteps, type Step } from '../rules/steps.js';
import { plainCast } from '../rules/triggers.js';
import { Binding } from './binding.js';
import { listen } from './listening.js';
import type { Run } from './run.js';
import { Situation, type Details, type OnRefund } from './situation.js';
import type { Shared } from './watch.js';

/** Filters or actions from a file, which follow their providers as those come and go. */
export interface Script {
  /** False while something that it names is not on offer. It then does nothing, and gives false. */
  readonly enabled: boolean;
  readonly call: (subject: unknown, details?: Details, onRefund?: OnRefund) => boolean;
}

/** Its `call` only asks, and changes nothing. */
export interface Condition extends Script {
  /** Like `call`, and if it passes, its cooldowns start. */
  readonly commit: Script['call'];
}

/** The running form of one file. It ends with its plugin, or at `close`. */
export class Rulebook {
  readonly close: Cancel;
  readonly mg: Minigame;
  readonly hub: Hub;
  readonly engine: FeatureContext;
  readonly file: FileContext;
  readonly scope: ChildScope;
  readonly random: Random;
  readonly locate: ReadOptions['locate'];
  readonly shared = new Map<unknown, Shared>();
  readonly bindings: Binding<unknown>[] = [];

  constructor(mg: Minigame, hub: Hub, { file, locate }: Reading<unknown>) {
    const { engine, vocabulary } = hub;
    this.mg = mg;
    this.hub = hub;
    this.engine = engine;
    this.file = { ...file, vocabulary: vocabulary.seenBy(mg.id), host: engine.host };
    this.scope = mg.createScope();
    this.close = () => this.scope.close();
    this.random = createRandom(engine.seed, 'rules', mg.id);
    this.locate = locate;
    hub.books.add(this);
    this.scope.onClose(() => hub.books.delete(this));
  }

  /** Starts rules that `fileParam.rule` has read. */
  start(rules: readonly Rule[]): void {
    for (const rule of rules) {
      this.#bind(rule, rule.name, (data, run) =>
        listen(data.when, run, (now) => runBlock(data, now)),
      );
    }
  }

  /** From what `fileParam.filters` has read. */
  condition(filters: readonly FilterData[]): Condition {
    const binding = this.#bind(filters);
    const commit = this.#script(binding, filters, (data, now) => {
      const passed = passes(data, now);
      for (const each of now.commits) each();
      return passed;
    });
    return Object.assign(this.#script(binding, filters, passes), { commit: commit.call });
  }

  /** From what `fileParam.steps` has read. */
  sequence(steps: readonly Step[]): Script {
    return this.#script(this.#bind(steps), steps, (data, situation) => {
      runSteps(data, situation);
      return true;
    });
  }

  /**
   * For an action whose effect comes later, as after a write. What is run through the returned function
   * counts as set off by the rules that are running now, so that a loop is still stopped.
   */
  suspend(): (part: () => void) => void {
    return this.hub.chain.suspend();
  }

  #script<D extends object>(
    binding: Binding<D>,
    read: D,
    use: (data: D, now: Situation) => boolean,
  ): Script {
    const { entity, values = [] } = this.file.origins.get(read)?.subject ?? {};
    return {
      get enabled() {
        return binding.current !== undefined;
      },
      call: (subject, details, onRefund) => {
        const { current } = binding;
        const cast = { ...plainCast(this.file, entity), values };
        let result = false;
        current?.run.enter(() => {
          const situation = Situation.of(current.run, cast, subject, details);
          result = use(current.data, situation.paying(onRefund));
        });
        return result;
      },
    };
  }

  #bind<D extends object>(read: D, name?: string, begin?: (data: D, run: Run) => void): Binding<D> {
    const origin = this.file.origins.get(read);
    if (!origin) throw new InvalidArgumentError('This is not from the reading that was opened.');
    const binding = new Binding(this, origin, name, begin);
    this.bindings.push(binding as Binding<unknown>);
    binding.refresh();
    return binding;
  }
}

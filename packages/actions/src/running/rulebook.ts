import {
  InvalidArgumentError,
  type Cancel,
  type ChildScope,
  type FeatureContext,
  type Minigame,
  type Random,
} from '@arenakit/core';
import { createRandom } from '@arenakit/core/internal';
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
import { Situation, type Details } from './situation.js';
import type { Shared } from './watch.js';

/** Filters or actions from a file, which follow their providers as those come and go. */
export interface Script<Result> {
  /** False while something that it names is not on offer. It then does nothing, and gives false. */
  readonly enabled: boolean;
  readonly call: (subject: unknown, details?: Details) => Result;
}

/** Its `call` only asks, and changes nothing. */
export interface Condition extends Script<boolean> {
  /** Like `call`, and if it passes, its cooldowns start. */
  readonly commit: Script<boolean>['call'];
}

/** The running form of one file. It ends with its plugin, or at `close`. */
export class Rulebook {
  readonly close: Cancel;
  /** @internal */ readonly mg: Minigame;
  /** @internal */ readonly hub: Hub;
  /** @internal */ readonly engine: FeatureContext;
  /** @internal */ readonly file: FileContext;
  /** @internal */ readonly scope: ChildScope;
  /** @internal */ readonly random: Random;
  /** @internal */ readonly locate: ReadOptions['locate'];
  /** @internal */ readonly shared = new Map<unknown, Shared>();
  /** @internal */ readonly bindings: Binding<unknown>[] = [];

  /** @internal */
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

  /** Starts rules that `param.rule` has read. */
  start(rules: readonly Rule[]): void {
    for (const rule of rules) {
      this.#bind(rule, rule.name, (data, run) =>
        listen(data.when, run, (now) => runBlock(data, now)),
      );
    }
  }

  /** From what `param.filters` has read. */
  condition(filters: readonly FilterData[]): Condition {
    const binding = this.#bind(filters);
    const commit = this.#script(binding, filters, (data, now) => {
      const passed = passes(data, now);
      for (const each of now.commits) each();
      return passed;
    });
    return Object.assign(this.#script(binding, filters, passes), { commit: commit.call });
  }

  /** From what `param.steps` has read. */
  sequence(steps: readonly Step[]): Script<boolean> {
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
  ): Script<boolean> {
    const { entity, values = [] } = this.file.origins.get(read)?.subject ?? {};
    return {
      get enabled() {
        return binding.current !== undefined;
      },
      call: (subject, details) => {
        const { current } = binding;
        const cast = { ...plainCast(this.file, entity), values };
        let result = false;
        current?.run.enter(() => {
          result = use(current.data, Situation.of(current.run, cast, subject, details));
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

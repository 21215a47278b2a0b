import { createRandom } from '@arenakit/base';
import { InvalidArgumentError, type Cancel, type Minigame } from '@arenakit/core';
import type { ReadResult } from '../reading/read.js';
import { passes, type FilterData } from '../rules/filters.js';
import type { Rule } from '../rules/rule.js';
import { runBlock, runSteps, type Step } from '../rules/steps.js';
import { baseSymbols } from '../rules/triggers.js';
import type { ActiveRule } from './active-rule.js';
import type { Details } from './details.js';
import { listen } from './listening.js';
import { RuleBinding, type BindingContext } from './rule-binding.js';
import type { RuleRegistry } from './rule-registry.js';
import { Situation, type OnRefund } from './situation.js';
import { WatchContextFactory } from './watch-contexts.js';

/** Filters or actions from a file. They are enabled while the plugins that they need are loaded. */
export interface Script {
  /**
   * False while no plugin offers a name that the script uses. `call` then does nothing and returns
   * false.
   */
  readonly enabled: boolean;
  readonly call: (subject: unknown, details?: Details, onRefund?: OnRefund) => boolean;
}

/** A script of filters. Its `call` only tests the filters, and changes nothing. */
export interface Condition extends Script {
  /** Like `call`, but also starts the cooldowns if the filters pass. */
  readonly commit: Script['call'];
}

/** Runs the rules of one file, until their plugin is unloaded or `close` is called. */
export class RuleSet {
  readonly close: Cancel;
  readonly #context: BindingContext;
  readonly #watchContexts: WatchContextFactory;
  readonly #bindings: RuleBinding<unknown>[] = [];

  constructor(mg: Minigame, registry: RuleRegistry, { file, locate }: ReadResult<unknown>) {
    const { engine, offerIndex, recursion } = registry;
    const scope = mg.createScope();
    this.close = () => scope.close();
    this.#context = {
      mg,
      engine,
      inGame: file.inGame,
      names: file.names,
      random: createRandom(engine.seed, 'rules', mg.id),
      scope,
      recursion,
      file: { ...file, offerIndex: offerIndex.viewFor(mg.id), host: engine.host },
      locate,
    };
    this.#watchContexts = new WatchContextFactory(this.#context);
    scope.onClose(registry.register({ plugin: mg.name, bindings: this.#bindings }));
  }

  /** Starts rules that `fileParam.rule` has read. */
  start(rules: readonly Rule[]): void {
    const { file } = this.#context;
    for (const rule of rules) {
      this.#bind(rule, rule.name, (data, activeRule) => {
        const context = this.#watchContexts.create(activeRule.scope);
        listen(data.when, { activeRule, file, context }, (situation) => runBlock(data, situation));
      });
    }
  }

  /** Creates a condition from filters that `fileParam.filters` has read. */
  condition(filters: readonly FilterData[]): Condition {
    const binding = this.#bind(filters);
    const commit = this.#script(binding, filters, (data, situation) => {
      const passed = passes(data, situation);
      for (const each of situation.commits) each();
      return passed;
    });
    const test = this.#script(binding, filters, passes);
    return {
      get enabled() {
        return test.enabled;
      },
      call: test.call,
      commit: commit.call,
    };
  }

  /** Creates a script from actions that `fileParam.steps` has read. */
  sequence(steps: readonly Step[]): Script {
    return this.#script(this.#bind(steps), steps, (data, situation) => {
      runSteps(data, situation);
      return true;
    });
  }

  /**
   * Use this for an action whose effect comes later, for example after a write. A task that is
   * passed to the returned function counts as triggered by the rules that are running now, so an
   * endless loop is still stopped. The task does not run if that has happened.
   */
  suspend(): (task: () => void) => void {
    return this.#context.recursion.suspend();
  }

  #script<D extends object>(
    binding: RuleBinding<D>,
    read: D,
    use: (data: D, situation: Situation) => boolean,
  ): Script {
    const { entity, values = [] } = this.#context.file.sources.get(read)?.subject ?? {};
    return {
      get enabled() {
        return binding.current !== undefined;
      },
      call: (subject, details, onRefund) => {
        const { current } = binding;
        const symbols = { ...baseSymbols(this.#context.file, entity), values };
        let result = false;
        current?.activeRule.enter(() => {
          const situation = Situation.of(current.activeRule, symbols, subject, details);
          result = use(current.data, situation.withRefunds(onRefund));
        });
        return result;
      },
    };
  }

  #bind<D extends object>(
    read: D,
    name?: string,
    start?: (data: D, activeRule: ActiveRule) => void,
  ): RuleBinding<D> {
    const source = this.#context.file.sources.get(read);
    if (!source) throw new InvalidArgumentError('This is not from the reading that was opened.');
    const binding = new RuleBinding(this.#context, source, name, start);
    this.#bindings.push(binding as RuleBinding<unknown>);
    binding.refresh();
    return binding;
  }
}

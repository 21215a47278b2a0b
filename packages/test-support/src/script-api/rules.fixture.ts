import type { Facts, Member } from './facts.fixture.js';

export type Mode = 'early' | 'read-only' | 'writable';
type Fields = Record<string, unknown>;
type Callback = (event: unknown) => void;

/** Checks each call from a script to the fake, and allows only what the declarations allow. */
export class ApiGuard {
  mode: Mode = 'early';
  /** Every refused call, even if the script caught the error. */
  readonly violations: string[] = [];
  readonly facts: Facts;
  readonly #subscribers = new Map<string, Callback[]>();
  readonly #stateOf = new WeakMap<object, unknown>();

  constructor(facts: Facts) {
    this.facts = facts;
  }

  refuse(why: string): never {
    this.violations.push(why);
    throw new Error(why);
  }

  /**
   * Returns an instance of a declared class. `gone` returns a reason if it can no longer be used.
   */
  native(
    type: string,
    fields: object,
    { state, gone }: { state?: unknown; gone?: () => string | false } = {},
  ): object {
    const use = (name: string, changing: boolean): void => {
      const member = this.#member(type, name);
      if (this.mode === 'early' && !member.early) this.refuse(`${type}.${name} in early execution`);
      if (this.mode === 'read-only' && changing && member.barredWhenReadOnly) {
        this.refuse(`${type}.${name} in read-only mode`);
      }
      const why = !['id', 'typeId', 'isValid'].includes(name) && gone?.();
      if (why) this.refuse(`${type}.${name} ${why}`);
    };
    const proxy = new Proxy(fields as Fields, {
      get: (target, name) => {
        if (typeof name === 'symbol' || name === 'then') return undefined;
        if (!(name in target)) this.refuse(`The fake lacks ${type}.${name}`);
        const method = Object.getOwnPropertyDescriptor(target, name)?.value;
        if (typeof method !== 'function') return (use(name, false), target[name]);
        return (...args: unknown[]) => (use(name, true), method(...args));
      },
      set: (target, name: string, value) => {
        use(name, true);
        if (!this.#member(type, name).writable) this.refuse(`${type}.${name} is read-only`);
        return Reflect.set(target, name, value);
      },
    });
    this.#stateOf.set(proxy, state);
    return proxy;
  }

  /** Returns the `state` that an instance was made with. */
  stateOf<T>(instance: unknown): T {
    return (this.#stateOf.get(instance as object) ?? this.refuse('Not a native object')) as T;
  }

  /** Returns an object of event signals, such as `WorldAfterEvents`. */
  signals(type: string): object {
    const signals = Object.keys(this.facts.classes[type]!.members).map((name) => {
      const subscribe = (callback: Callback): void => {
        if (this.mode === 'read-only') this.refuse(`subscribe in read-only mode`);
        const key = `${type}.${name}`;
        this.#subscribers.set(key, [...(this.#subscribers.get(key) ?? []), callback]);
      };
      return [name, { subscribe }];
    });
    return this.native(type, Object.fromEntries(signals));
  }

  emit(signal: string, event: object): void {
    for (const callback of this.#subscribers.get(signal) ?? []) callback(event);
  }

  forgetSubscribers(): void {
    this.#subscribers.clear();
  }

  /** Returns the methods of an object that has dynamic properties. */
  properties(store: () => Fields, beforeWrite?: (id: string) => void): object {
    return {
      getDynamicProperty: (id: string) => store()[id],
      getDynamicPropertyIds: () => Object.keys(store()),
      setDynamicProperty: (id: string, value: unknown) => {
        const bytes = typeof value === 'string' ? encodeURI(value).replace(/%../g, '.').length : 0;
        if (bytes > 32_767) this.refuse(`A dynamic property of ${bytes} bytes`);
        beforeWrite?.(id);
        if (value === undefined) Reflect.deleteProperty(store(), id);
        else store()[id] = value;
      },
    };
  }

  #member(type: string, name: string): Member {
    for (let at: string | undefined = type; at; at = this.facts.classes[at]?.base) {
      const member = this.facts.classes[at]?.members[name];
      if (member) return member;
    }
    return this.refuse(`${type}.${name} is not declared`);
  }
}

/** Merges objects like a spread, but keeps getters and setters. */
export const mergeProperties = (...parts: object[]): object =>
  Object.defineProperties({}, Object.assign({}, ...parts.map(Object.getOwnPropertyDescriptors)));

export const copy = <T>(value: T): T =>
  value === undefined ? value : JSON.parse(JSON.stringify(value));

import type { Facts, Member } from './facts.fixture.js';

export type Mode = 'early' | 'read-only' | 'writable';
type Fields = Record<string, unknown>;
type Callback = (event: unknown) => void;

/** Stands between a script and the double, and allows only what the declarations allow. */
export class Rules {
  mode: Mode = 'early';
  /** Every refusal, even one that the script caught. */
  readonly violations: string[] = [];
  readonly facts: Facts;
  readonly #subscribers = new Map<string, Callback[]>();
  readonly #behind = new WeakMap<object, unknown>();

  constructor(facts: Facts) {
    this.facts = facts;
  }

  refuse(why: string): never {
    this.violations.push(why);
    throw new Error(why);
  }

  /** An instance of a declared class. `gone` says why it can no longer be used, if so. */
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
        if (!(name in target)) this.refuse(`The double lacks ${type}.${name}`);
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
    this.#behind.set(proxy, state);
    return proxy;
  }

  /** The `state` that an instance was made with. */
  behind<T>(instance: unknown): T {
    return (this.#behind.get(instance as object) ?? this.refuse('Not a native object')) as T;
  }

  /** Such as `WorldAfterEvents`. */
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

  raise(signal: string, event: object): void {
    for (const callback of this.#subscribers.get(signal) ?? []) callback(event);
  }

  forgetSubscribers(): void {
    this.#subscribers.clear();
  }

  /** The methods of whatever has dynamic properties. */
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

/** Like a spread that keeps getters and setters. */
export const mix = (...parts: object[]): object =>
  Object.defineProperties({}, Object.assign({}, ...parts.map(Object.getOwnPropertyDescriptors)));

export const copy = <T>(value: T): T =>
  value === undefined ? value : JSON.parse(JSON.stringify(value));

import { actions, type OfferInfo, type ParameterInfo } from '@arenakit/actions';
import { DEFINITION_KINDS } from '@arenakit/actions/internal';
import { standard } from '@arenakit/blueprint';
import { arg, type Argument, type Call, type PluginCommands } from '@arenakit/commands';
import type { Minigame } from '@arenakit/core';
import { fuzzySearch } from '@arenakit/data/internal';

const nameOf = ({ shortName, fullName }: OfferInfo): string => shortName ?? fullName;

function describeParameter({ reply }: Call, parameter: ParameterInfo): void {
  const { name, type, required, description = '' } = parameter;
  const value = JSON.stringify(parameter.default) ?? '';
  const form = required ? 'required' : value ? 'default' : 'optional';
  reply(`arenakit.rules.parameter.${form}`, { name, type, value, description });
}

/**
 * Adds `/rules`, which shows the building blocks that plugins offer to rules, and the disabled
 * rules.
 */
export function addRuleCommands(mg: Minigame, api: PluginCommands): void {
  const offers = mg.use(actions);
  offers.include(standard());
  const oneOf = (names: () => string[], has: (text: string) => boolean): Argument<string> =>
    arg.custom({
      suggest: names,
      parse(text, { refuse }) {
        if (has(text)) return text;
        const [nearest] = fuzzySearch(text, names());
        return refuse(`arenakit.rules.${nearest ? 'misspelt' : 'unknown'}`, {
          text,
          nearest: nearest ?? '',
        });
      },
    });
  const types = (): string[] => offers.list({ kind: 'entity' }).map(nameOf);
  const names = (): string[] => [...new Set(offers.list().map(nameOf))];

  api.addTopLevel('rules list', {
    permission: 'rules',
    args: { entity: oneOf(types, (text) => offers.list({ entity: text }).length > 0).optional() },
    run({ args: { entity }, reply }) {
      for (const kind of DEFINITION_KINDS.slice(entity === undefined ? 0 : 1)) {
        const found = offers.list({ kind, entity }).map(nameOf).sort();
        if (found.length > 0) reply(`arenakit.rules.kind.${kind}`, { names: found.join(', ') });
      }
    },
  });

  api.addTopLevel('rules show', {
    permission: 'rules',
    args: { name: oneOf(names, (text) => offers.inspect(text).length > 0) },
    run(call) {
      for (const { kind, fullName, entity, description, parameters, references } of offers.inspect(
        call.args.name,
      )) {
        call.reply(`arenakit.rules.kind.${kind}`, {
          names: `${fullName} (${entity}). ${description}`,
        });
        for (const parameter of parameters) describeParameter(call, parameter);
        if (references.length > 0)
          call.reply('arenakit.rules.references', { names: references.join(', ') });
      }
    },
  });

  api.addTopLevel('rules status', {
    permission: 'rules',
    run({ reply }) {
      const all = offers.status;
      const disabled = all.filter(({ reasons }) => reasons.length > 0);
      reply('arenakit.rules.status', {
        enabled: all.length - disabled.length,
        disabled: disabled.length,
      });
      for (const { plugin, title, reasons } of disabled) {
        reply('arenakit.rules.disabled', { plugin, title, why: reasons.join(' ') });
      }
    },
  });
}

const bracketed = ({ required, variadic }, name) =>
  required ? `<${name}${variadic ? '...' : ''}>` : `[${name}${variadic ? '...' : ''}]`;

function traitsOf({ mandatory, argChoices, defaultValue, envVar, conflictsWith = [] }) {
  const traits = [
    mandatory && 'required',
    argChoices && `one of ${argChoices.join(', ')}`,
    defaultValue !== undefined && `default ${JSON.stringify(defaultValue)}`,
    envVar && `or $${envVar}`,
    conflictsWith.length > 0 && `not with ${conflictsWith.join(', ')}`,
  ].filter(Boolean);
  return traits.length > 0 ? ` (${traits.join('; ')})` : '';
}

/** Describes a Commander command and its subcommands, without their help texts. */
export function describeCommand(command, path = command.name()) {
  return [
    path,
    ...command.registeredArguments.map((one) => `  ${bracketed(one, one.name())}${traitsOf(one)}`),
    ...command.options.map((option) => `  ${option.flags}${traitsOf(option)}`).sort(),
    ...command.commands.flatMap((one) => ['', ...describeCommand(one, `${path} ${one.name()}`)]),
  ];
}

import { messageOf } from '@arenakit/base';
import {
  flagNameOf,
  isList,
  parseSetting,
  SETTING_ENTRIES,
  type ServerSetting,
} from '@arenakit/files/internal';
import { InvalidArgumentError, Option } from 'commander';

function optionsFor(key: string, setting: ServerSetting): Option[] {
  const name = flagNameOf(key);
  if (setting.argument === undefined) {
    // The second flag overrides a setting that is true in the file or by default.
    const off = new Option(`--no-${name}`, `Turns --${name} off.`);
    return [new Option(`--${name}`, setting.about), off.hideHelp(setting.default === false)];
  }
  const sentences = [setting.about];
  if (isList(setting)) sentences.push('It may be repeated.');
  if (setting.default !== undefined) sentences.push(`(default: ${setting.default})`);
  const option = new Option(`--${name} <${setting.argument}>`, sentences.join(' '));
  // Commander's error would print the value.
  if (setting.secret) return [option];
  option.argParser((text, earlier: unknown) => {
    try {
      const value = parseSetting(setting, [text]);
      return Array.isArray(earlier) ? earlier.concat(value) : value;
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  });
  return [option];
}

/** Returns the flags of `serve`. They have no defaults, which would win over `server.yml`. */
export function serveFlags(): Option[] {
  return SETTING_ENTRIES.flatMap(([key, setting]) =>
    setting.flag === false ? [] : optionsFor(key, setting),
  );
}

import { execFileSync } from 'node:child_process';

/**
 * With these settings, npm installs from the cache that `npm ci` has filled, and makes no other
 * requests.
 */
export const env = {
  ...process.env,
  NO_COLOR: '1',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

/** Returns the command's output. If the command fails, this prints the output and throws. */
export function run(folder, command, ...args) {
  try {
    return execFileSync(command, args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    console.error(`${command} ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`);
    throw new Error('The package does not work once installed.', { cause: error });
  }
}

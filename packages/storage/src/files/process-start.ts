import { codeOf } from '@arenakit/base';
import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';

/** `ps` reports whole seconds, and the clock may be corrected while a process starts. */
const CLOCK_TOLERANCE_MS = 2000;
const QUERY_TIMEOUT_MS = 10_000;

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Returns the boot and the clock tick at which a process started. Only Linux has this. */
async function startInProc(pid: number): Promise<string | undefined> {
  try {
    const boot = await readFile('/proc/sys/kernel/random/boot_id', 'utf8');
    const stat = await readFile(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? 'ended' : `${boot.slice(0, 8)}x${fields[19]}`;
  } catch {
    return undefined;
  }
}

/** Asks the system when a process started. Returns NaN if the system does not tell. */
async function startByClock(pid: number): Promise<number> {
  const run = async (command: string, ...args: string[]): Promise<string> => {
    const env = { ...process.env, TZ: 'UTC', LC_ALL: 'C' };
    const options = { env, timeout: QUERY_TIMEOUT_MS, windowsHide: true };
    return (await promisify(execFile)(command, args, options)).stdout.trim();
  };
  try {
    if (process.platform === 'win32') {
      // Unlike Get-Process, this also reports the processes of other users.
      const found = `(Get-CimInstance Win32_Process -Filter 'ProcessId=${pid}')`;
      const script = `${found}.CreationDate.ToUniversalTime().ToString('o')`;
      return Date.parse(await run('powershell.exe', '-NoProfile', '-Command', script));
    }
    return Date.parse(`${await run('ps', '-o', 'lstart=', '-p', String(pid))} UTC`);
  } catch {
    return NaN;
  }
}

/**
 * Returns a word that says when this process started. The word tells this process from a later one
 * with the same id, which is usual after a restart of a container or of the machine.
 */
export async function ownStart(): Promise<string> {
  return (await startInProc(process.pid)) ?? `t${Math.round(performance.timeOrigin)}`;
}

/**
 * Returns whether the process for which `ownStart` returned `start` is still running. If that
 * cannot be found out, it returns true.
 */
export async function isStillRunning(pid: number, start: string): Promise<boolean> {
  if (!exists(pid)) return false;
  const recordedTime = /^t(\d+)$/.exec(start)?.[1];
  if (recordedTime === undefined) return start === ((await startInProc(pid)) ?? start);
  const startedLater = (await startByClock(pid)) > Number(recordedTime) + CLOCK_TOLERANCE_MS;
  return !startedLater;
}

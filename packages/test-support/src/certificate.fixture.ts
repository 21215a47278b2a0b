import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Makes a self-signed certificate for names such as `DNS:localhost` or `IP:127.0.0.1`. */
export function createCertificate(names: string) {
  const folder = mkdtempSync(join(tmpdir(), 'arenakit-tls-'));
  const keyFile = join(folder, 'key.pem');
  const certFile = join(folder, 'cert.pem');
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test';
  const options = ['-keyout', keyFile, '-out', certFile, '-addext', `subjectAltName=${names}`];
  execFileSync('openssl', [...request.split(' '), ...options], { stdio: 'ignore' });
  return { keyFile, certFile, remove: () => rmSync(folder, { recursive: true }) };
}

import { codeOf, InvalidArgumentError } from './errors.js';

/** How a connection to a database is encrypted. */
export interface TlsOptions {
  /** False if the certificate of the other side is not checked. */
  readonly verify: boolean;
  /** The path of a file with the certificates to trust, in place of Node's own list. */
  readonly caFile: string | undefined;
}

/**
 * Reads `ssl` and `ssl-ca` from the query of a URL. Returns undefined if TLS is off. The text that
 * `fail` receives never repeats the query, which may hold a part of a mistyped password.
 */
export function readTlsOptions(
  query: Iterable<readonly [string, string]>,
  fail: (fault: string) => Error,
): TlsOptions | undefined {
  const options = new Map(query);
  if ([...options.keys()].some((name) => name !== 'ssl' && name !== 'ssl-ca')) {
    throw fail('has an option other than ssl=true, ssl=encrypt-only and ssl-ca=FILE');
  }
  const caFile = options.get('ssl-ca');
  const mode = options.get('ssl') ?? String(caFile !== undefined);
  if (!['true', 'false', 'encrypt-only'].includes(mode)) {
    throw fail('has an ssl option that is not true, false or encrypt-only');
  }
  if (caFile !== undefined && mode !== 'true') {
    throw fail('has ssl-ca, but its ssl option turns off the check of certificates');
  }
  return mode === 'false' ? undefined : { verify: mode === 'true', caFile };
}

/** Returns the text of the `caFile`, if there is one. `read` reads a file as text. */
export async function readCertificates(
  { caFile }: TlsOptions,
  read: (path: string) => Promise<string>,
): Promise<string | undefined> {
  if (caFile === undefined) return undefined;
  const text = await read(caFile).catch((error: unknown) => {
    throw new InvalidArgumentError(
      `The file that ssl-ca names in the URL cannot be read (${codeOf(error)}). Check its path.`,
    );
  });
  if (text.includes('-----BEGIN CERTIFICATE-----')) return text;
  throw new InvalidArgumentError(
    `${caFile}, which ssl-ca names in the URL, has no certificate in PEM format. ` +
      'Such a file has a line that says BEGIN CERTIFICATE.',
  );
}

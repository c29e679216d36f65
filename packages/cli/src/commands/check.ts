import { parseArgs } from 'node:util';
import type { ProviderName } from '@gangway/backends/oidc';
import { readText } from '@gangway/core';
import { readInput, validateInput } from './read-input.js';
import { onlyFile } from './usage.js';

export async function check(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      'app-id': { type: 'string' },
      'allowed-host': { type: 'string', multiple: true },
      'public-key': { type: 'string' },
      provider: { type: 'string' },
    },
  });
  const source = onlyFile(positionals);
  if (/^https?:\/\//i.test(source)) {
    return (await import('./check-issuer.js')).checkIssuer(source, values.provider as ProviderName | undefined);
  }
  const input = await readInput(source, 'Check the path, or put https:// before an issuer.');
  const keyFile = values['public-key'];
  const config = await validateInput(input, {
    appId: values['app-id'],
    allowedHosts: values['allowed-host'],
    publicKey: keyFile === undefined ? undefined : readText(await readInput(keyFile)),
    requireSignature: keyFile !== undefined,
  });
  process.stdout.write(`${JSON.stringify(config, undefined, 2)}\n`);
}

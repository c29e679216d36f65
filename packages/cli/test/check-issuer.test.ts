import { expect, onTestFinished, test, vi } from 'vitest';
import { reply, serve } from '../../network/test/server.js';
import { runCommand } from '../src/commands/run-command.js';
import { start } from './client.js';

async function check(...args: string[]) {
  const printed = [];
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockImplementation((text) => printed.push(text) > 0),
  );
  onTestFinished(() => vi.restoreAllMocks());
  const status = await runCommand(['check', ...args]);
  for (const spy of spies) spy.mockRestore();
  return { status, text: printed.join('') };
}

async function issuerWith(fields: (url: string) => object) {
  const server = await serve(() => {
    const { url } = server;
    return Response.json({
      issuer: url,
      authorization_endpoint: `${url}/a`,
      token_endpoint: `${url}/t`,
      ...fields(url),
    });
  });
  return server;
}

test("says what works with the development server, given its issuer or its metadata's address", async () => {
  const { url } = await start();
  const { status, text } = await check(url);
  expect(status).toBe(0);
  expect(text).toContain('works  Sign-in, with the scope "openid profile email offline_access"');
  expect(text).toContain('works  PKCE');
  expect(text).toContain('works  Logout revokes');
  expect((await check(`${url}/.well-known/openid-configuration`)).text).toBe(text);
});

test('names what a sparse provider lacks, and fetches only its metadata', async () => {
  const server = await issuerWith(() => ({
    scopes_supported: ['openid'],
    token_endpoint_auth_methods_supported: ['client_secret_basic'],
  }));
  const { status, text } = await check(server.url);
  expect(status).toBe(0);
  for (const words of ['offline_access', 'oauth.endSession', 'verifyFreshSignIn', 'clientSecret', 'revocation']) {
    expect(text).toMatch(new RegExp(`^(lacks|set).*${words}`, 'm'));
  }
  expect(new Set(server.received.map(({ path }) => path))).toEqual(new Set(['/.well-known/openid-configuration']));
});

test('finds the preset that the address does not tell, or takes it by name', async () => {
  const server = await issuerWith((url) => ({ issuer: `${url}/{tenantid}/v2.0` }));
  expect((await check(`${server.url}/common/v2.0`)).text).toMatch(/the prompt "login".*set +provider: 'entra'/s);
  const plain = await issuerWith(() => ({}));
  expect((await check(plain.url, '--provider', 'adfs')).text).toContain('{ resource: ... }');
});

test.each([
  [() => ({ issuer: 'https://other.example\u001b[2J' }), /"https:\/\/other.example \[2J", and not "http:\/\/127/],
  [() => ({ code_challenge_methods_supported: ['plain'] }), /^fails +PKCE/m],
  [() => ({ token_endpoint: undefined }), /token_endpoint/],
])('fails for a provider that cannot work (%#)', async (fields, words) => {
  expect(await check((await issuerWith(fields)).url)).toEqual({ status: 1, text: expect.stringMatching(words) });
});

test('fails for an address with no metadata', async () => {
  const server = await serve(() => reply(404));
  expect(await check(server.url)).toEqual({
    status: 1,
    text: expect.stringMatching(/404.*metadata.*issuer's address/),
  });
  expect(await check('id.example.com')).toEqual({ status: 1, text: expect.stringContaining('https://') });
});

import {
  appConfigSchema,
  configPersister,
  loadConfig,
  managedProvider,
  parseAppConfig,
} from '@gangway/config-providers';
import { memoryCell } from '@gangway/core';
import { describe, expect, test } from 'vitest';
import * as z from 'zod/mini';
import { appId, config, link, mdk, oauth2, sdk, serviceUrl } from './examples.js';

describe.each(['?utm_source=mail', '&utm_source=mail', '?utm_source=a%20b&utm_medium=50%&mc_eid=1', '?fbclid=x'])(
  'a link that ends in %s is read as without it',
  (tail) => {
    test.each(Object.keys(mdk))('after %s', async (key) => {
      const { [key]: last, ...others } = mdk;
      for (const encode of [undefined, encodeURIComponent]) {
        expect(await parseAppConfig(link({ ...others, [key]: last }, encode) + tail)).toEqual(config);
      }
    });
  },
);

test('any query is dropped after a value that cannot have one', async () => {
  expect(await parseAppConfig(`${link({ ...mdk, multiUser: 'false' })}?campaign=7&from=list`)).toEqual(config);
  expect(await parseAppConfig(`${link(mdk, encodeURIComponent)}?campaign=7&from=list`)).toEqual(config);
});

test.each(['#_=_', '#utm_source=mail'])('%s after the client id is no part of it', async (tail) => {
  const { ClientId, ...others } = mdk;
  expect(await parseAppConfig(link({ ...others, ClientId }) + tail)).toEqual(config);
});

describe("the query of the service's address", () => {
  const { ServerUrl: _, ...others } = mdk;
  const kept = `${serviceUrl}/odata?sap-client=210&sap-language=DE`;
  const given = `${serviceUrl}/odata/?sap-client=210&sap-language=DE`;
  test.each([
    { ...config, serviceUrl: given },
    { ...config, serviceUrl: given.replace('?', '?utm_source=wiki&') },
    { ...sdk, host: given },
    link({ ...mdk, ServerUrl: given }),
    link({ ...mdk, ServerUrl: given }, encodeURIComponent),
    `${link({ ...others, ServerUrl: given })}?utm_source=mail&utm_medium=list`,
  ])('survives shape %#, and a second parse', async (input) => {
    const parsed = await parseAppConfig(input);
    expect(parsed).toEqual({ ...config, serviceUrl: kept });
    expect(await parseAppConfig(parsed)).toEqual(parsed);
  });

  test('does not swallow a relative SAML endpoint', async () => {
    const { auth } = await parseAppConfig({ appId, serviceUrl: given, auth: { type: 'saml', finishEndpoint: 'end' } });
    expect(auth).toMatchObject([{ finishEndpoint: `${serviceUrl}/odata/end` }]);
  });
});

describe('a placeholder', () => {
  const managed = (values) =>
    loadConfig({ appId, providers: [managedProvider({ settings: { read: async () => values } })] });
  const refusal = (field) => ({
    code: 'config-invalid',
    message: expect.stringContaining(`${field} has a placeholder`),
  });

  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is how one console writes a variable.
  const inBraces = ['{{site}}', '{{ site }}', '${site}', '#{site}', '{SiteName}', '%7B%7Bsite%7D%7D'];
  test.each([...inBraces, '<your-site>', '[[site]]', '$(site)', '$SITENAME', '$SITE$', '%DEVICENAME%', '%%site%%'])(
    '%s is refused, and the field is named',
    async (variable) => {
      await expect(managed({ ServiceUrl: `${serviceUrl}/${variable}` })).rejects.toMatchObject(refusal('ServiceUrl'));
      await expect(managed({ host: `${variable}.acme.test` })).rejects.toMatchObject(refusal('host'));
      await expect(managed({ appConfig: variable })).rejects.toMatchObject(refusal('appConfig'));
      const appConfig = JSON.stringify({ ...config, auth: [{ ...oauth2, clientId: variable }] });
      await expect(managed({ appConfig })).rejects.toMatchObject(refusal('appConfig.auth[0].clientId'));
    },
  );

  test('is not seen in what only resembles one, or in a key that is not read', async () => {
    const auth = [
      { ...oauth2, clientId: '{f3a1c2d4-0000-4000-8000-00000000abcd}' },
      { type: 'api-key', key: 'x$ABCD{ef}%gh1%' },
    ];
    const resembling = { ...config, serviceUrl: `${serviceUrl}/%C3%BCber%20uns/$batch`, auth };
    expect(await parseAppConfig({ ...resembling, user: '{{upn}}' })).toEqual(resembling);
  });

  test('in a configuration that was saved does not make it unreadable', async () => {
    const saved = { ...config, serviceUrl: `${serviceUrl}/$SITE` };
    expect(await configPersister(memoryCell({ version: 1, config: saved })).load()).toEqual(saved);
  });
});

test("appConfigSchema works inside an app's own schema", () => {
  const tenants = z.array(z.object({ name: z.string(), config: appConfigSchema }));
  expect(tenants.parse([{ name: 'North', config: sdk }])).toEqual([{ name: 'North', config }]);
  expect(tenants.safeParse([{ name: 'North', config: { ...sdk, protocol: 'http' } }]).error.issues).toMatchObject([
    { path: [0, 'config'], params: { code: 'config-insecure' }, message: expect.stringContaining('protocol') },
  ]);
});

import { expect, test } from 'vitest';
import { servePage } from '../../../test-support/browser.js';
import { usePage } from './pages.js';

const openSync = usePage('sync', servePage);

test('a stuck change is counted in the status line, and can be discarded from the list, but not by a double click', async () => {
  const { page } = await openSync();
  await page.evaluate(() => {
    const change = { id: '7', kind: 'stuck', collection: 'orders', rowId: '1', fields: [], message: 'Dump.' };
    const stuck = [{ ...change, choices: ['retry', 'discard'] }];
    const snapshot = { status: 'attention', pending: 3, problems: [], stuck };
    const resolve = async (...choice) => (window.chosen = choice);
    for (const element of document.querySelectorAll('gangway-sync-status, gangway-sync-problems')) {
      element.sync = { getSnapshot: () => snapshot, subscribe: () => () => undefined, resolve };
    }
  });
  await page.getByText('1 change needs attention · 2 changes waiting').waitFor();
  expect(await page.getByRole('listitem').innerText()).toMatch(/keeps failing.*Dump\./s);
  const button = (name) => page.getByRole('button', { name, exact: true });
  await button('Discard').click();
  await button('Discard for good').hover();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  expect(await page.evaluate(() => window.chosen)).toBeUndefined();
  await button('Discard for good').click();
  expect(await page.evaluate(() => window.chosen)).toEqual(['7', 'discard']);
});

test("a failed pass is told in the user's language, with its cause folded away, and a mere lack of signal has none", async () => {
  const { page } = await openSync();
  const show = (status) =>
    page.evaluate((status) => {
      const error = { code: 'server-error', message: 'The server answered 503.' };
      const snapshot = { status, pending: 1, problems: [], stuck: [], error };
      const sync = { getSnapshot: () => snapshot, subscribe: () => () => undefined };
      Object.assign(document.querySelector('gangway-sync-status'), { sync, locale: 'de' });
    }, status);
  await show('failed');
  const toggle = page.getByText('Einzelheiten');
  await toggle.waitFor();
  expect(await page.getByText('The server answered 503.').isVisible()).toBe(false);
  await toggle.click();
  expect(await page.locator('details').innerText()).toMatch(/The server answered 503\.\s+server-error/);
  await show('offline');
  await expect.poll(() => toggle.count()).toBe(0);
});

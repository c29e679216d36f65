import { expect, test } from 'vitest';
import { servePage } from '../../../test-support/browser.js';
import { useGallery, usePage } from './pages.js';
import { translate } from './translator.js';

const open = useGallery();
const openSync = usePage('sync', servePage);

test('every kind of screen stays current on a page that the browser has translated', async () => {
  const { page, kinds, show } = await open();
  const screen = page.locator('gangway-screen');
  const text = () => screen.evaluate(({ shadowRoot }) => shadowRoot.textContent.replace(/\s+/g, ' '));
  /** Stays on the step, and changes each of its texts: those of its actions, users, rules and pages too. */
  const changeEveryText = () =>
    page.evaluate(() => {
      const isShown = /^(title|detail|description|message|name|initials|host|text)$|label$/i;
      const changed = (value, key = '') => {
        if (typeof value === 'string') return isShown.test(key) ? `new ${value}` : value;
        if (key === 'check') return (typed) => changed(value(typed));
        if (Array.isArray(value)) return value.map((item) => changed(item));
        if (typeof value !== 'object' || !value) return value;
        return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, changed(part, name)]));
      };
      return gallery.change(changed(gallery.element.screen));
    });

  for (const kind of kinds) {
    await show(kind);
    await changeEveryText();
    const expected = await text();
    await show(kind, { id: `${kind} again` });
    expect(await screen.evaluate(translate), kind).toBeGreaterThan(0);
    await changeEveryText();
    expect(expected, kind).toContain('new ');
    expect(await text(), kind).toBe(expected);
  }
});

test.each(['gangway-sync-status', 'gangway-sync-problems'])('%s stays current on a translated page', async (tag) => {
  const { page } = await openSync();
  const show = (count) =>
    page.locator(tag).evaluate(async (element, count) => {
      const fields = [
        { field: `Field${count}`, mine: count, theirs: `theirs ${count}`, message: `Field says ${count}` },
      ];
      const problems = ['conflict', 'refused', 'unconfirmed'].slice(0, count).map((kind, id) => ({
        ...{ id, kind, fields, collection: 'orders', rowId: `Row ${count}`, choices: ['retry', 'discard'] },
        ...{ message: `Server says ${count}`, fileName: `${count}.jpg` },
      }));
      const snapshot = { status: 'downloading', pending: 9, problems, stuck: [], progress: { rows: count }, error: {} };
      element.sync = { getSnapshot: () => snapshot, subscribe: () => () => undefined };
      element.texts = { tryNow: `Try ${count}`, discard: `Discard ${count}`, mine: `Mine ${count}` };
      await element.updateComplete;
      return element.shadowRoot.textContent;
    }, count);

  const expected = await show(3);
  expect(await show(2)).not.toBe(expected);
  expect(await page.locator(tag).evaluate(translate)).toBeGreaterThan(0);
  expect(await show(3)).toBe(expected);
});

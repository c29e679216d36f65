import { sapBackend } from '@gangway/backends/sap';
import { createAppLock } from '@gangway/flows';
import { fakeHost, waitForScreen } from '@gangway/testing';
import { expect, onTestFinished, test } from 'vitest';
import { device, passcode, serve } from './device.js';

const lost = (count) => expect.stringContaining(`${count} changes have not been sent, and would be lost.`);
const waiting = expect.stringContaining('3 changes are waiting to be sent.');

async function withThreeUnsent(serverOptions = {}) {
  const options = { backend: sapBackend(), passcode: { policy: { retryLimit: 2 } } };
  const phone = await device(await serve(serverOptions), options).onboard();
  await phone.app.session.reportUnsent('orders', 2);
  await phone.app.session.reportUnsent('photos', 1);
  return phone;
}

test('a reset, a forgotten passcode and a logout each name the unsent changes', async () => {
  const phone = await withThreeUnsent();
  const asked = phone.app.confirmReset();
  const reset = await phone.screen('confirm-reset');
  reset.cancel.run();
  expect([reset.detail, await asked]).toEqual([lost(3), false]);

  await phone.app.logout();
  const unlock = await phone.screen('unlock');
  unlock.forgot.run();
  const forgot = await phone.screen('forgot-passcode');
  forgot.primary.run();
  await phone.signIn();
  const warning = await phone.screen('confirm-data-loss');
  expect([unlock.detail, forgot.detail, warning.detail]).toEqual([waiting, lost(3), lost(3)]);
});

test("on a shared device, a logout, the last attempt and the user's removal name that user's changes", async () => {
  const first = await withThreeUnsent({ multiUser: true });
  await first.app.logout();
  const users = await first.screen('users');
  expect(users.detail).toEqual(waiting);
  users.addUser.run();
  await first.signIn('dispatcher');
  await first.choosePasscode('dispatch-99');
  await first.settled();
  await first.app.session.reportUnsent('orders', 4);
  void first.app.confirmReset();
  expect((await first.screen('confirm-reset')).detail).toEqual(lost(7));

  const second = first.restart();
  await second.type('wrong-guess-1');
  expect((await second.screen('unlock', ({ error }) => !!error)).error.message).toEqual(lost(4));
  const third = second.restart();
  expect((await third.screen('unlock')).detail).toEqual(lost(4));
  await third.type('wrong-guess-2');
  const lockedOut = await third.screen('locked-out');
  expect([lockedOut.detail, lockedOut.primary.label]).toEqual([lost(4), 'Remove me from this device']);
  lockedOut.primary.run();
  await expect.poll(() => third.app.getSnapshot().unsent).toBe(3);
});

test('a locked tab follows what another tab queues, also on a screen that is open', async () => {
  const phone = await withThreeUnsent();
  const tab = phone.newTab();
  (await tab.screen('unlock')).forgot.run();
  (await tab.screen('forgot-passcode')).secondary.run();
  await tab.screen('confirm-reset');
  await phone.app.session.reportUnsent('orders', 5);
  await expect.poll(tab.app.getSnapshot).toMatchObject({ status: 'locked', unsent: 6, screen: { detail: lost(6) } });
});

test('so does a locked tab of an app lock', async () => {
  const start = (host) => {
    const app = createAppLock({ appId: 'com.example.notes', host });
    onTestFinished(app.stop);
    app.start();
    return app;
  };
  const host = fakeHost({ biometrics: undefined });
  const app = start(host);
  for (const kind of ['create-passcode', 'confirm-passcode']) (await waitForScreen(app, kind)).submit.run(passcode);
  await waitForScreen(app, 'unlocked');
  const tab = start(host.newTab());
  (await waitForScreen(tab, 'unlock')).forgot.run();
  await waitForScreen(tab, 'forgot-passcode');
  await app.session.reportUnsent('notes', 2);
  await expect.poll(tab.getSnapshot).toMatchObject({ unsent: 2, screen: { detail: lost(2) } });
});

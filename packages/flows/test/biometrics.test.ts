import { fakeBiometrics } from '@gangway/testing';
import { expect, test } from 'vitest';
import { device, passcode, serve } from './device.js';

async function offered(server, order = 'after-passcode', biometrics = fakeBiometrics()) {
  const phone = device(server, { host: { biometrics }, passcode: { biometrics: order } });
  await phone.activate();
  await phone.signIn();
  if (order !== 'first') await phone.choosePasscode();
  return phone;
}

async function enabled(server, order?) {
  const phone = await offered(server, order);
  (await phone.screen('biometrics-offer')).primary.run();
  await phone.settled();
  await phone.app.store.set('note', 'unsent');
  return phone;
}

const security = (phone) => phone.app.getSnapshot().security;

test('they come first at unlock, release the same key, and fall back to the passcode', async () => {
  const first = await enabled(await serve());
  const iv = new Uint8Array(12);
  const sealed = await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, first.events('cipher-created')[0].key, iv);
  let phone = first.restart();
  await phone.screen('unlocked');
  const { key } = phone.events('unlocked-with-cipher')[0];
  expect(key.extractable).toBe(false);
  expect(new Uint8Array(await crypto.subtle.decrypt({ name: 'AES-GCM', iv }, key, sealed))).toEqual(iv);

  phone.host.biometrics.answerNext('failed');
  phone = phone.restart();
  await phone.screen('unlock', ({ error }) => error?.code === 'biometrics-failed');
  await phone.unlock();
});

test('a cancelled prompt leads to the passcode field, with no error', async () => {
  const first = await enabled(await serve());
  first.host.biometrics.answerNext('cancelled');
  const phone = first.restart();
  const screen = await phone.screen('unlock', ({ biometrics }) => biometrics?.enabled);
  expect([screen.error, screen.field.label, phone.host.biometrics.promptCount]).toEqual([undefined, 'Passcode', 2]);
  await phone.unlock();
});

test('a user who has no passcode is told of a sign-out, and is not asked for one', async () => {
  const told = { title: 'You are signed out', detail: expect.stringMatching(/^To go on, you have to sign in again/) };
  const server = await serve();
  const withFinger = await enabled(server, 'first');
  await withFinger.app.logout();
  expect(await withFinger.screen('biometrics-error')).toMatchObject(told);

  const unprotected = device(server, { passcode: { policy: { enabled: false } } });
  await unprotected.activate();
  await unprotected.signIn();
  await unprotected.settled();
  await unprotected.app.logout();
  expect(await unprotected.screen('unlock')).toMatchObject({ ...told, signedOut: true, submit: { label: 'Continue' } });
});

test('a passcode change asks for the typed passcode, and they keep working with no extra screen', async () => {
  const phone = await enabled(await serve());
  const changed = phone.app.changePasscode();
  (await phone.screen('verify-passcode')).submit.run(passcode);
  await phone.choosePasscode('lighthouse-7');
  expect(await changed).toBe(true);
  expect(phone.host.biometrics.promptCount).toBe(1);
  await phone.restart().screen('unlocked');
});

test('an invalidated enrolment explains itself, keeps the data, and can be set up again', async () => {
  let phone = await enabled(await serve());
  phone.host.biometrics.invalidate();
  phone = phone.restart();
  const screen = await phone.screen('unlock', ({ error }) => error);
  expect(screen).toMatchObject({ biometrics: undefined, error: { message: expect.stringContaining('have changed') } });
  await phone.unlock();
  expect([await phone.app.store.get('note'), security(phone).biometrics]).toEqual(['unsent', 'off']);
  const turnedOn = phone.app.setBiometrics(true);
  (await phone.screen('verify-passcode')).submit.run(passcode);
  expect([await turnedOn, security(phone).biometrics]).toEqual([true, 'on']);
  expect(await phone.app.setBiometrics(false)).toBe(false);
  expect((await phone.restart().screen('unlock')).biometrics).toBeUndefined();
});

test('offered first: no passcode, an error screen with retry, and one prompt to renew or verify', async () => {
  let phone = await enabled(await serve(), 'first');
  const { biometrics } = phone.host;
  expect(security(phone)).toMatchObject({ passcode: false, biometrics: 'on' });
  expect([await phone.app.changePasscode(), await phone.app.verifyPasscode()]).toEqual([true, true]);
  expect([biometrics.promptCount, biometrics.enrolmentCount]).toEqual([3, 1]);
  biometrics.answerNext('cancelled');
  phone = phone.restart();
  (await phone.screen('biometrics-error')).primary.run();
  await phone.settled();

  const turnedOff = phone.app.setBiometrics(false);
  await phone.choosePasscode();
  expect(await turnedOff).toBe(false);
  await phone.restart().unlock();
});

test('a biometric-only user whose enrolment is invalidated gets their data back by signing in', async () => {
  let phone = await enabled(await serve(), 'first');
  phone.host.biometrics.invalidate();
  phone = phone.restart();
  (await phone.screen('biometrics-error')).secondary.run();
  (await phone.screen('forgot-passcode')).primary.run();
  await phone.signIn();
  await phone.choosePasscode();
  await phone.screen('unlocked');
  expect(await phone.app.store.get('note')).toBe('unsent');
});

test('a biometric-only user whose enrolment is invalidated is still offered the sign-in after a restart', async () => {
  let phone = await enabled(await serve(), 'first');
  phone.host.biometrics.invalidate();
  phone = phone.restart();
  await phone.screen('biometrics-error', ({ error }) => error);
  phone = phone.restart();
  await expect.poll(phone.kind).toBe('biometrics-error');
  (await phone.screen('biometrics-error')).secondary.run();
  expect((await phone.screen('forgot-passcode')).primary.enabled).toBe(true);
});

test('with nothing enrolled, the settings are offered, and "Not now" goes on to a passcode', async () => {
  const biometrics = fakeBiometrics('not-enrolled');
  const phone = await offered(await serve(), 'first', biometrics);
  (await phone.screen('biometrics-offer')).primary.run();
  await expect.poll(() => biometrics.settingsCount).toBe(1);
  biometrics.setAvailability('available');
  phone.host.foreground();
  (await phone.screen('biometrics-offer', ({ primary }) => primary.label === 'Turn on')).secondary.run();
  await phone.screen('create-passcode');
});

test('they are not offered where the device cannot release a key, and are dropped when the policy forbids them', async () => {
  const server = await serve();
  const plain = await offered(server, 'after-passcode', fakeBiometrics('unsupported'));
  await plain.settled();
  expect([security(plain).biometrics, await plain.app.setBiometrics(true)]).toEqual(['unavailable', false]);

  const phone = await enabled(server);
  server.admin.setPolicy({ passwordPolicy: { passwordPolicyFingerprintEnabled: false } });
  phone.host.foreground();
  await expect.poll(() => security(phone).biometrics).toBe('unavailable');
  expect(phone.host.biometrics.enrolmentCount).toBe(0);
});

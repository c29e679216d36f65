import { inspect as dump } from 'node:util';
import { fakeBiometrics, memoryStorage } from '@gangway/testing';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { StateMachine } from 'xstate';
import { device, passcode, serve } from './device.js';

const nextTask = () => new Promise((resolve) => setImmediate(resolve));
const atRest = (phone) => expect.poll(() => phone.app.getSnapshot().screen.busy, { interval: 5 }).toBe(false);

/** Starts the same stored state again and again, each time as a new process. */
async function replayable(phone) {
  const { storage, deviceSecrets } = phone.host;
  const entries = await storage.entries('');
  phone.app.stop();
  return async () => {
    const copy = memoryStorage();
    await copy.write(entries);
    const secrets = new Map();
    const get = async (name) => (secrets.has(name) ? secrets.get(name)?.slice() : deviceSecrets.get(name));
    const getOrCreate = async (name) => {
      if (!(await get(name))) secrets.set(name, crypto.getRandomValues(new Uint8Array(32)));
      return get(name);
    };
    return {
      storage: copy,
      deviceSecrets: { get, getOrCreate, destroy: async (name) => void secrets.set(name, undefined) },
    };
  };
}

test('no sequence of actions and events reaches the unlocked app without a valid secret', async () => {
  const server = await serve({ multiUser: true });
  const copyOfDevice = await replayable(await device(server).onboard());
  const hostEvents = ['background', 'foreground', 'activity', 'online'];
  const appCalls = ['lock', 'switchUser', 'addUser', 'changePasscode', 'verifyPasscode', 'logout', 'stop'];
  const move = fc.record({
    kind: fc.integer({ min: 0, max: 11 }),
    pick: fc.nat(),
    waits: fc.integer({ min: 0, max: 4 }),
  });
  const kindsSeen = new Set();

  const property = fc.asyncProperty(fc.array(fc.noBias(move), { minLength: 30, maxLength: 40 }), async (moves) => {
    const biometrics = fakeBiometrics();
    // Whoever is at the sign-in page has no credentials, and sends back a made-up response.
    const onSignIn = ({ url, redirectUrl }) =>
      `${redirectUrl}?code=guess&state=${new URL(url).searchParams.get('state')}`;
    let phone = device(server, { host: { ...(await copyOfDevice()), biometrics, onSignIn } });
    const kept = [];
    await atRest(phone);
    for (const { kind, pick, waits } of moves) {
      const { app, host } = phone;
      const { screen } = app.getSnapshot();
      kindsSeen.add(screen.kind);
      const actions = Object.entries(screen).filter(([, value]) => value?.run);
      const choose = (items) => items[pick % items.length];
      const run = ([name, action] = []) =>
        action?.run(name === 'select' ? screen.users?.[0]?.id : choose(['', 'guess-123', passcode.toUpperCase()]));
      kept.push(...actions);
      if (kind <= 6) run(choose(actions));
      if (kind === 7) run(choose(kept));
      if (kind === 8) host[choose(hostEvents)]();
      if (kind === 9) Promise.resolve(app[choose(appCalls)]()).catch(() => {});
      if (kind === 10) host.clock.set(host.clock.now() + choose([-1e9, 1e9]));
      if (kind === 11 && pick % 3 === 0) {
        expect(phone.events('unlocked')).toEqual([]);
        phone = phone.restart({}, { signInResponse: `${server.url}/?code=guess&state=guess` });
      }
      // Some moves come while a step is still running.
      phone.app.start();
      await (waits > 1 ? atRest(phone) : waits && nextTask());
      expect(phone.status()).not.toBe('unlocked');
      expect(() => phone.app.store).toThrow();
    }
    expect(phone.events('unlocked')).toEqual([]);
    phone.app.stop();
  });
  await fc.assert(property, { seed: 20_240_611, numRuns: 30, endOnFailure: true });
  expect([...kindsSeen]).toEqual(expect.arrayContaining(['unlock', 'users', 'forgot-passcode', 'web-sign-in']));
});

test('an inspector, the snapshots and the errors see no secret', async () => {
  // A child's snapshot names its machine, which is a large definition that no run changes.
  StateMachine.prototype[dump.custom] = () => '[machine]';
  onTestFinished(() => void delete StateMachine.prototype[dump.custom]);
  const server = await serve();
  const seen = [];
  const secrets = [passcode, 'lighthouse-7', 'wrong-guess-1'];
  const record = (value) => seen.push(dump(value, { depth: 8, maxStringLength: null }));
  const inspect = ({ type, event, snapshot, actorRef }) =>
    record([
      type,
      event,
      snapshot && JSON.stringify(snapshot),
      actorRef.getPersistedSnapshot && actorRef.options.input,
    ]);
  const phone = device(server, { inspect });
  const { transport } = phone.host;
  phone.host.transport = async (request) => {
    const response = await transport(request);
    if (/\/token$|recovery-secret$/.test(request.url) && response.ok) {
      const { access_token, refresh_token, secret } = await response.clone().json();
      secrets.push(...[access_token, refresh_token, secret].filter(Boolean));
    }
    return response;
  };
  phone.app.subscribe(record);
  await phone.onboard();
  const changed = phone.app.changePasscode();
  (await phone.screen('verify-passcode')).submit.run(passcode);
  await phone.choosePasscode('lighthouse-7');
  await changed;
  phone.app.lock();
  await phone.type('wrong-guess-1');
  await phone.unlock('lighthouse-7');
  await phone.app.http.get('fieldservice/nothing-here').catch(record);
  record([phone.app, phone.events('error')]);

  const text = seen.join('\n');
  expect(text).toContain('tryingPasscode');
  expect(secrets).toHaveLength(6);
  expect(secrets.filter((secret) => text.includes(secret))).toEqual([]);
});

describe('storage faults', () => {
  test.each(['storage-full', 'storage-unavailable', 'storage-damaged', 'storage-newer-version'])(
    '%s is named, costs no attempt, is no first run, and erases nothing',
    async (code) => {
      const before = await device(await serve()).onboard();
      await before.app.store.set('note', 'unsent');
      const phone = before.restart();
      phone.host.faults.failAlways(code, 'all');
      const failed = await phone.screen('error');
      expect(failed.error).toMatchObject({ code, message: expect.not.stringContaining('Something went wrong') });
      phone.host.faults.heal();
      failed.primary.run();
      await phone.screen('unlock');
      phone.host.faults.failAlways(code, 'writes');
      await phone.type('wrong-1');
      expect((await phone.screen('unlock')).error.code).toBe(code);
      phone.host.faults.heal();
      await phone.type('wrong-2');
      expect((await phone.screen('unlock')).error.message).toContain('4 attempts');
      await phone.unlock();
      expect(await phone.app.store.get('note')).toBe('unsent');
    },
  );

  test("data restored without the device's key offers a reset", async () => {
    const server = await serve();
    const { storage } = await (await replayable(await device(server).onboard()))();
    const phone = device(server, { host: { storage } });
    const failed = await phone.screen('error');
    expect(failed.error.code).toBe('device-secret-missing');
    failed.secondary.run();
    (await phone.screen('confirm-reset')).primary.run();
    await phone.screen('welcome');
  });

  /** Runs `act` with a fault at its first write, its second, and so on, restarting and checking after each. */
  async function atEveryWrite(prepare, act, check) {
    for (const fault of ['fail', 'before', 'after']) {
      for (let nth = 1; ; nth++) {
        const phone = await prepare();
        const { faults } = phone.host;
        const writesBefore = faults.writeCount;
        if (fault === 'fail') faults.failAtWrite(nth);
        else faults.killAtWrite(nth, fault);
        await Promise.race([act(phone).catch(() => {}), faults.killed]);
        const wasHit = faults.writeCount - writesBefore >= nth;
        const restarted = phone.restart();
        await atRest(restarted);
        await check(restarted, wasHit);
        restarted.app.stop();
        if (!wasHit) {
          expect(nth).toBeGreaterThan(1);
          break;
        }
      }
    }
  }

  test('a wipe that is cut short at any write either has not begun, or completes', async () => {
    const server = await serve();
    const original = await device(server).onboard();
    await original.app.store.set('note', 'unsent');
    const copy = await replayable(original);
    server.admin.setOutage('drop');
    const prepare = async () => device(server, { host: await copy() }).unlock();
    await atEveryWrite(
      prepare,
      (phone) => phone.app.reset(),
      async (phone, wasHit) => {
        if (phone.kind() === 'welcome') return expect(await phone.host.storage.entries('')).toEqual([]);
        expect(wasHit).toBe(true);
        expect(await (await phone.unlock()).app.store.get('note')).toBe('unsent');
      },
    );
  });

  test('a removal that is cut short at any write leaves the other user whole', async () => {
    const server = await serve({ multiUser: true });
    const original = await device(server).onboard();
    await original.app.store.set('note', 'unsent');
    original.app.addUser();
    await original.signIn('dispatcher');
    await original.choosePasscode();
    await original.settled();
    const copy = await replayable(original);
    server.admin.setOutage('drop');
    const prepare = async () => device(server, { host: await copy() }).unlock();
    await atEveryWrite(
      prepare,
      (phone) => phone.app.removeUser(),
      async (phone) => {
        if (phone.kind() === 'unlock') (await phone.unlock()).app.switchUser();
        const list = await phone.screen('users');
        list.select.run(list.search('tech')[0].id);
        expect(await (await phone.unlock()).app.store.get('note')).toBe('unsent');
      },
    );
  });

  test('an onboarding that is cut short at any write of its last step can be finished', async () => {
    const server = await serve();
    const prepare = async () => {
      const phone = device(server);
      await phone.activate();
      await phone.signIn();
      (await phone.screen('create-passcode')).submit.run(passcode);
      await phone.screen('confirm-passcode');
      return phone;
    };
    const act = async (phone) => {
      phone.app.getSnapshot().screen.submit.run(passcode);
      while (phone.app.getSnapshot().screen.busy && !phone.host.faults.isKilled) await nextTask();
    };
    await atEveryWrite(prepare, act, async (phone) => {
      const answers = {
        'web-sign-in': () => phone.signIn(),
        'create-passcode': () => phone.choosePasscode(),
        unlock: () => phone.type(),
      };
      while (phone.kind() !== 'unlocked') {
        expect(Object.keys(answers)).toContain(phone.kind());
        await answers[phone.kind()]();
        await atRest(phone);
      }
      expect(await phone.orders()).toHaveLength(24);
    });
  });
});

import { createAppLock } from '@gangway/flows';
import { fakeHost } from '@gangway/testing';
import { expect, test } from 'vitest';
import { homeMenu } from '../src/home-menu.js';

test('a command that fails says what to do, and gives its cause only when asked for details', async () => {
  const printed = [];
  // An app that is not unlocked refuses to change the passcode.
  const app = createAppLock({ appId: 'com.example.notes', host: fakeHost() });
  const menu = homeMenu(app, { print: (line) => printed.push(line) });
  const choice = (name) => menu.find(({ label }) => label === name);
  expect(choice('Details').enabled).toBe(false);

  await choice('Change passcode').run();
  expect(printed).toEqual(['! That did not work. Try again, or choose "Details" for your help desk.']);
  expect(choice('Details').enabled).toBe(true);
  choice('Details').run();
  expect(printed[1]).toMatch(/GangwayError: .*locked/);
});

import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../scripts/lib/workspace.mjs';
import { launchChromium } from '../test-support/browser.js';
import { personAt } from '../test-support/example-app.js';
import { emptyProject, freePort } from '../test-support/installed-project.js';

const [, ...steps] = readFileSync(join(root, 'docs/tutorial.md'), 'utf8').split(/^## (?=\d)/m);

/** Saves each file of a step and runs each of its commands, as a reader would. */
async function follow(step, project, port) {
  for (const [, file, language, code] of step.matchAll(/(?:Save this as `(.+?)`.*\s+)?```(\w+)\s([\s\S]*?)```/g)) {
    if (file) writeFileSync(join(project.directory, file), code);
    else if (language !== 'sh') throw new Error(`The tutorial does not say what to do with:\n${code}`);
    else if (code.includes('gangway serve')) {
      // Without npx in between, ending this process ends the server.
      const command = code.replace('npx --no-install ', 'node_modules/.bin/');
      await project.start('bash', '-c', `PORT=${port} exec ${command}`)(/http:\/\/localhost:\d+/);
    } else await project.run('bash', '-ec', `GANGWAY="$1"\n${code}`, 'bash', root);
  }
}

test('the tutorial leads from an empty folder to an app that works offline', { timeout: 240_000 }, async () => {
  expect(steps).toHaveLength(4);
  const project = emptyProject();
  onTestFinished(project.remove);
  rmSync(join(project.directory, 'package.json'));
  const port = await freePort();
  await follow(steps[0], project, port);

  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const context = await browser.newContext({ locale: 'en-GB' });
  const faults = [];
  context.on('weberror', (error) => faults.push(String(error.error())));
  const errors = [];
  context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  const refused = [];
  context.on('response', (reply) => reply.status() >= 400 && refused.push(`${reply.status()} ${reply.url()}`));
  const person = personAt(await context.newPage());
  const { page, press, see } = person;

  await follow(steps[1], project, port);
  await page.goto(`http://localhost:${port}/`);
  await person.choosePasscode();
  await page.getByLabel('Note').fill('Bring the long ladder');
  await press('Lock');
  await person.unlock();
  await page.getByLabel('Note').waitFor();
  await page.reload();
  await person.unlock();
  expect(await page.getByLabel('Note').inputValue()).toBe('Bring the long ladder');

  await follow(steps[2], project, port);
  await page.reload();
  await press('Get started');
  await person.signIn();
  await person.choosePasscode();
  await see('Up to date');

  await follow(steps[3], project, port);
  await page.reload();
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));
  expect(errors).toEqual([]);
  await context.setOffline(true);
  await page.reload();
  await person.unlock();
  const name = await page.locator('label:has(input:not(:checked))').first().innerText();
  await page.getByLabel(name.trim()).click();
  await see('1 change waiting');
  await page.reload();
  await person.unlock();
  await see('1 change waiting');
  await context.setOffline(false);
  await see('Up to date');

  // A second device sees the change, so it has reached the server.
  const other = personAt(await (await browser.newContext({ locale: 'en-GB' })).newPage());
  await other.page.goto(`http://localhost:${port}/`);
  await other.press('Get started');
  await other.signIn();
  await other.choosePasscode();
  expect(await other.page.getByLabel(name.trim()).isChecked()).toBe(true);
  expect([...faults, ...refused]).toEqual([]);
});

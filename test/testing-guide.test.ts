import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../scripts/lib/workspace.mjs';

test('the examples of docs/testing.md pass as they are written', async () => {
  const guide = await readFile(join(root, 'docs/testing.md'), 'utf8');
  const blocks = [...guide.matchAll(/^```ts\r?\n(.*?)^```/gms)].map(([, code]) => code);
  expect(blocks).toHaveLength(3);
  const folder = await mkdtemp(join(tmpdir(), 'gangway-guide-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  for (const [index, code] of blocks.entries()) {
    const file = join(folder, `example-${index}.mts`);
    await writeFile(file, code);
    const options = ['--import', 'tsx', '--test-reporter=tap', file];
    const { stdout, stderr } = await promisify(execFile)(process.execPath, options, { cwd: root }).catch((end) => end);
    expect(stdout + stderr).toMatch(/^# pass [1-9]\d*\n# fail 0\n# cancelled 0$/m);
  }
});

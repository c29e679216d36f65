import { call } from '../../harness/call.mjs';
import { interleave } from '../../harness/rounds.mjs';

const contenders = ['Gangway', 'TanStack', 'AG Grid'];
// A step of 10 ms can take twice as long from one round to the next, so a steady median needs many rounds.
const sizes = [
  { count: 100_000, rounds: 21 },
  { count: 1_000_000, rounds: 5 },
];
const metrics = {
  sortNumbers: { name: 'Number sort', unit: 'ms', times: 8 },
  sortText: { name: 'Locale text sort', unit: 'ms', times: 5 },
  filter: { name: 'Text filter', unit: 'ms', times: 3 },
  update: { name: 'One row updated while sorted', unit: 'ms', times: 50 },
  open: { name: 'First window', unit: 'ms', times: 20 },
  ready: { name: 'First window and all ids indexed', unit: 'ms' },
  heap: { name: 'Heap while sorted', unit: 'MB', times: 4 },
};

/** One new table, taken through every step. `check` gets a digest of the whole row order after each. */
async function measureRound(tab, contender, round, check) {
  const times = {};
  async function step(name) {
    const { milliseconds, order } = await call(tab, 'step', name, round);
    check(name, order);
    times[name] = milliseconds;
  }
  const heapBefore = await tab.heapBytes();
  Object.assign(times, await call(tab, 'open', contender));
  await step('sortNumbers');
  const heap = (await tab.heapBytes()) - heapBefore;
  await step('update');
  for (const name of ['sortText', 'filter']) {
    await call(tab, 'reset');
    await step(name);
  }
  await call(tab, 'close');
  return { ...times, heap: heap / 1e6 };
}

async function measureSize(openTab, { count, rounds }) {
  const tabs = {};
  for (const contender of contenders) {
    tabs[contender] = await openTab();
    // An unmeasured round lets the engine compile each contender's code.
    await call(tabs[contender], 'makeRows', 20_000);
    await measureRound(tabs[contender], contender, 0, () => undefined);
    await call(tabs[contender], 'makeRows', count);
  }
  const orders = new Map();
  const medians = await interleave(contenders, rounds, (contender, round) =>
    measureRound(tabs[contender], contender, round, (step, order) => {
      const key = `${step} in round ${round + 1}`;
      if (!orders.has(key)) orders.set(key, { contender, order });
      const first = orders.get(key);
      if (first.order !== order)
        throw new Error(`After ${key}, ${contender} and ${first.contender} order the rows differently.`);
    }),
  );
  const rows = `${count.toLocaleString('en')} rows`;
  const figures = Object.entries(metrics).map(([key, metric]) => {
    const { Gangway: value, ...peers } = medians[key];
    return { ...metric, name: `${metric.name}, ${rows}`, value, peers };
  });
  const longest = await call(tabs.Gangway, 'longestTask');
  figures.push({ name: `Longest task in any sort or filter, ${rows}`, unit: 'ms', value: longest, atMost: 50 });
  for (const tab of Object.values(tabs)) await tab.close();
  return figures;
}

/** Gangway against itself, since the peers read neither these forms nor a paste without more code. */
async function measureValues(openTab) {
  const tab = await openTab();
  await call(tab, 'makeRows', 100_000);
  async function measure() {
    const times = await call(tab, 'sortStoredForms');
    for (const cellCount of [10_000, 100_000]) {
      await tab.heapBytes();
      times[cellCount] = await call(tab, 'paste', cellCount);
    }
    return times;
  }
  // An unmeasured round lets the engine compile the code.
  await measure();
  const medians = await interleave(['Gangway'], 7, measure);
  await tab.close();
  const time = (key) => medians[key].Gangway;
  const sorts = Object.entries({ decimal: 'Decimal sort', date: 'OData date sort' }).flatMap(([key, name]) => [
    {
      name: `${name}, keys built, 100,000 rows`,
      value: time(key),
      peers: { 'Number column': time('number') },
      times: 0.5,
    },
    {
      name: `${name}, first, 100,000 rows`,
      value: time(`${key}First`),
      peers: { 'Number column': time('numberFirst') },
    },
  ]);
  const pasted = {
    name: 'Paste of 100,000 cells',
    value: time(100_000),
    peers: { '10 times 10,000 cells': 10 * time(10_000) },
    times: 0.8,
  };
  return [...sorts, pasted].map((figure) => ({ ...figure, unit: 'ms' }));
}

export default async function tableSuite({ servePage }) {
  const openTab = await servePage(new URL('page', import.meta.url));
  const figures = [];
  for (const size of sizes) {
    console.log(`${size.count.toLocaleString('en')} rows…`);
    figures.push(...(await measureSize(openTab, size)));
  }
  console.log('Stored forms and paste…');
  return [...figures, ...(await measureValues(openTab))];
}

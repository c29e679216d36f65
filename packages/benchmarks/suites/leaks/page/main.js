import { domHost } from '@gangway/dom';
import { order } from '../../../in-page/stub-server.js';
import { stubbedApp } from '../../../in-page/stubbed-app.js';
import { trackTimers } from './pending-timers.js';

const passcode = 'harbour-42';
const timers = trackTimers();
// Each unlock still starts and ends a worker. At full cost, the cycles would take minutes.
const cheapest = { memoryKiB: 8, passes: 1, parallelism: 1 };
const { argon2id } = domHost();
const { app, onboard, unlock } = stubbedApp({
  argon2id: (password, salt) => argon2id(password, salt, cheapest),
});

function requireOrder(found) {
  if (found.id !== order.id) throw new Error('The order did not come back.');
}

window.bench = {
  async open() {
    await onboard(passcode);
    await app.store.set('order', order);
  },
  async cycles(count) {
    for (let cycle = 0; cycle < count; cycle++) {
      app.lock();
      await unlock(passcode);
      requireOrder(await app.store.get('order'));
    }
  },
  async requests(count) {
    // One signal for them all, as a view would have: a listener left on it would pile up.
    window.viewClosed ??= new AbortController();
    const { signal } = window.viewClosed;
    for (let sent = 0; sent < count; sent++) {
      const options = sent % 10 === 0 ? { method: 'post', json: order, signal } : { signal };
      requireOrder(await app.http('Orders', options).json());
    }
  },
  pendingTimers: () => timers.size,
};

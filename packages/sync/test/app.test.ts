import { createSync } from '@gangway/sync';
import { odata } from '@gangway/sync/odata';
import { expect, test } from 'vitest';
import { device, serve } from '../../flows/test/device.js';

function syncOf({ app }) {
  const orders = odata({ url: 'fieldservice/WorkOrders', version: 4, key: 'id', repeats: 'oasis' });
  const sync = createSync({ session: app.session, collections: { orders } });
  const reaches = (status) => expect.poll(() => sync.getSnapshot().status).toBe(status);
  return { orders: sync.collection('orders'), reaches };
}

test("a user's changes wait through a lock and a restart, are counted meanwhile, and go out as that user only", async () => {
  const server = await serve({ multiUser: true });
  server.data.setPageSize(10);
  const first = device(server);
  await first.onboard();
  const before = syncOf(first);
  await before.reaches('up-to-date');
  server.admin.setOutage('login-page');
  await before.orders.update('WO-1001', { notes: 'Done offline' });
  await before.orders.create({ title: 'Made offline' });
  await before.reaches('offline');
  await first.app.lock();
  await before.reaches('stopped');

  const phone = first.restart();
  await expect.poll(() => phone.app.getSnapshot().unsent).toBe(2);
  server.admin.setOutage(false);
  phone.app.addUser();
  await phone.signIn('dispatcher');
  await phone.choosePasscode('dispatch-99');
  await phone.screen('unlocked');
  const other = syncOf(phone);
  await other.reaches('up-to-date');
  expect([(await other.orders.list())[0].id, server.data.changes]).toEqual(['WO-2001', []]);

  phone.app.switchUser();
  const users = await phone.screen('users');
  users.select.run(users.search('tech')[0].id);
  await phone.unlock();
  server.admin.expireTokens();
  await syncOf(phone).reaches('up-to-date');
  expect(server.data.changes.map(({ user, kind }) => [user, kind])).toEqual([
    ['technician', 'update'],
    ['technician', 'create'],
  ]);
  expect(phone.app.getSnapshot().unsent ?? 0).toBe(0);
});

test("a tab counts another tab's change with nothing pressed, and its channels end at the lock", async () => {
  const server = await serve();
  const first = device(server);
  await first.onboard();
  const second = first.newTab();
  await second.unlock();
  await second.screen('unlocked');
  const [writer, watcher] = [syncOf(first), syncOf(second)];
  for (const tab of [writer, watcher]) await tab.reaches('up-to-date');
  server.admin.setOutage('login-page');
  await writer.orders.update('WO-1001', { notes: 'Done offline' });
  await watcher.reaches('waiting');

  const heard = [];
  const [from, to] = [first, second].map(({ app }) => app.session.broadcast.join('own', (text) => heard.push(text)));
  from.post('before');
  await expect.poll(() => heard).toEqual(['before']);
  await first.app.lock();
  from.post('after');
  to.post('after');
  await second.screen('unlock');
  expect(heard).toEqual(['before']);
});

import type { Gangway } from '@gangway/flows';
import type { Choice } from './page-of.js';
import type { Terminal } from './terminal.js';

interface WorkOrder {
  id: string;
  status: string;
  title: string;
}

/** The app's own part: what the user can do while it is unlocked. */
export function homeMenu(app: Gangway, { print, close }: Terminal): Choice[] {
  async function listWorkOrders(): Promise<void> {
    // This handle refuses after a lock, so nothing is printed then.
    const { store } = app;
    try {
      const { value } = await app.session.http
        .get('fieldservice/WorkOrders', { retry: 0 })
        .json<{ value: WorkOrder[] }>();
      await store.set('work-orders', value);
    } catch {
      print('Could not update. Showing what is on this device.');
    }
    for (const { id, status, title } of (await store.get<WorkOrder[]>('work-orders')) ?? []) {
      print(`${id}  ${status.padEnd(11)}  ${title}`);
    }
  }

  const commands: Record<string, () => unknown> = {
    'List work orders': listWorkOrders,
    'Change passcode': app.changePasscode,
    Lock: app.lock,
    'Sign out': app.logout,
    Reset: app.confirmReset,
    Quit: close,
  };
  let cause: string | undefined;
  app.on('unlocked', () => {
    cause = undefined;
  });
  const choices = Object.entries(commands).map(([label, command]) => ({
    label,
    enabled: true,
    async run() {
      cause = undefined;
      try {
        await command();
      } catch (error) {
        // The error's message is for a developer, so the user sees it only on request.
        cause = String(error);
        print('! That did not work. Try again, or choose "Details" for your help desk.');
      }
    },
  }));
  const details = {
    label: 'Details',
    get enabled(): boolean {
      return cause !== undefined;
    },
    run: () => print(cause ?? ''),
  };
  return [...choices, details];
}

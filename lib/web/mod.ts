/** The manager page, and the server that serves it to this computer alone. @module */

import type { Manager, ManagerOptions } from "./_server.ts";

export type { Manager, ManagerOptions };

/** Starts the manager page. It ends by itself soon after the page is closed. Throws a `Problem` if there is no game. */
export async function ui(options: ManagerOptions = {}): Promise<Manager> {
  // Only now, so that a plain compile does not pay for the page.
  return await (await import("./_server.ts")).startManager(options);
}

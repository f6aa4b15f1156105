/** The manager page, and the server that serves it to this computer alone. @module */

export { type Manager, type ManagerOptions, ui } from "./_server.ts";

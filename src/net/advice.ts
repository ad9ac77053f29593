import { reasonFor } from '../world/refusal.js';

/** Why a port could not be opened, and what to do. */
export function adviceOn(error: unknown, portFlag: string): string {
  switch ((error as NodeJS.ErrnoException).code) {
    case 'EADDRINUSE':
      return `the port is in use. Choose another with ${portFlag}.`;
    case 'EACCES':
      return `this user may not open that port. Choose one above 1023 with ${portFlag}.`;
    default:
      return `${reasonFor(error)}. Give one of this machine's addresses with --host.`;
  }
}

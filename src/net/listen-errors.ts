import { errorMessage } from '../world/refusal.js';

/** Says why a port could not be opened, and which flag to change. */
export function explainListenError(error: unknown, portFlag: string): string {
  switch ((error as NodeJS.ErrnoException).code) {
    case 'EADDRINUSE':
      return `the port is in use. Choose another with ${portFlag}.`;
    case 'EACCES':
      return `this user may not open that port. Choose one above 1023 with ${portFlag}.`;
    default:
      return `${errorMessage(error)}. Give one of this machine's addresses with --host.`;
  }
}

/** One connection to `/ws`, which knows whether every line has had its answer. */
export class Socket {
  readonly #socket: WebSocket;
  /** The welcome is the first answer owed. */
  #owed = 1;
  #waiting: (() => void)[] = [];
  #lastAnswer = '';

  constructor(onText: (text: string) => void, onClose: (clean: boolean) => void) {
    this.#socket = new WebSocket(new URL('ws', location.href.replace(/^http/, 'ws')));
    this.#socket.onmessage = ({ data }: MessageEvent<string>) => {
      const isNotice = /^[\r\n]/.test(data);
      if (!isNotice) {
        this.#lastAnswer = data;
        this.#settle(this.#owed - 1);
      }
      onText(data);
    };
    this.#socket.onclose = ({ wasClean }) => {
      this.#settle(0);
      onClose(wasClean);
    };
  }

  send(line: string): void {
    if (this.#socket.readyState !== WebSocket.OPEN)
      throw new Error('You are not connected, so that was not sent.');
    this.#owed++;
    this.#socket.send(line);
  }

  /** Gives the last answer, once none is owed. */
  async answered(): Promise<string> {
    if (this.#owed > 0) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    return this.#lastAnswer;
  }

  close(): void {
    this.#socket.onclose = this.#socket.onmessage = null;
    this.#socket.close();
  }

  #settle(owed: number): void {
    this.#owed = Math.max(0, owed);
    if (this.#owed > 0) return;

    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}

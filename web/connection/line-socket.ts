export const NOT_CONNECTED = 'You are not connected, so that was not sent.';

/**
 * One WebSocket connection to `/ws`, which counts the lines that have not been answered yet. The server
 * sends one message in answer to each line. Any other message is a notice, and begins with a line break.
 */
export class LineSocket {
  readonly #socket: WebSocket;
  /** It starts at 1, because the server's welcome arrives like an answer. */
  #unanswered = 1;
  #waiting: (() => void)[] = [];
  #lastAnswer = '';

  constructor(onText: (text: string) => void, onClose: (clean: boolean) => void) {
    this.#socket = new WebSocket(new URL('ws', location.href.replace(/^http/, 'ws')));
    this.#socket.onmessage = ({ data }: MessageEvent<string>) => {
      const isNotice = /^[\r\n]/.test(data);
      if (!isNotice) {
        this.#lastAnswer = data;
        this.#setUnanswered(this.#unanswered - 1);
      }
      onText(data);
    };
    this.#socket.onclose = ({ wasClean }) => {
      this.#setUnanswered(0);
      onClose(wasClean);
    };
  }

  send(line: string): void {
    if (this.#socket.readyState !== WebSocket.OPEN) throw new Error(NOT_CONNECTED);
    this.#unanswered++;
    this.#socket.send(line);
  }

  /** Waits until every line has been answered or the socket has closed, and returns the last answer. */
  async answered(): Promise<string> {
    if (this.#unanswered > 0) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    return this.#lastAnswer;
  }

  close(): void {
    this.#socket.onclose = this.#socket.onmessage = null;
    this.#socket.close();
  }

  #setUnanswered(count: number): void {
    this.#unanswered = Math.max(0, count);
    if (this.#unanswered > 0) return;
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}

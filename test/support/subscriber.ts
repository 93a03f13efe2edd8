import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

/** A status with any headers, no answer at all, or a broken connection. */
export type Reaction = [status: number, headers?: Record<string, string>] | 'hang' | 'reset';

/** A flow that listens for events, on loopback. */
export class Subscriber {
  /** Every call, taken or not. */
  readonly calls: { at: number; body: string; isTaken: boolean }[] = [];
  react: () => Reaction = () => [202, { 'retry-after': '10' }];
  url = '';
  readonly #server = createServer((request, response) => {
    void text(request).then(
      (body) => {
        const reaction = this.react();
        this.calls.push({ at: Date.now(), body, isTaken: Array.isArray(reaction) && reaction[0] < 300 });
        if (reaction === 'reset') request.socket.destroy();
        else if (reaction !== 'hang') response.writeHead(...reaction).end();
      },
      () => undefined,
    );
  });

  async start(): Promise<this> {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/run?sig=SECRET`;
    return this;
  }

  /** The events that it has accepted. */
  get events(): { id: string }[] {
    return this.calls.filter(({ isTaken }) => isTaken).map(({ body }) => JSON.parse(body) as { id: string });
  }

  stop(): void {
    this.#server.close().closeAllConnections();
  }
}

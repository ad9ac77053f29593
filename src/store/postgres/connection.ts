import pg from 'pg';
import { reasonFor, Refusal } from '../../world/refusal.js';
import { Away } from '../availability.js';
import type { PostgresPlace } from '../place.js';
import { connectionAttempts } from './tls.js';
import { Turns } from '../../world/turns.js';

const TICK_MS = 250;

/** The keepalives free the world's lock within half a minute of its holder's machine dying. */
const SETTINGS = `SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5;
  SET tcp_keepalives_count = 3; SET tcp_user_timeout = 30000;
  SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0;
  SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`;

/** Classes of SQLSTATE that waiting will not mend: a wrong login, no such database, no privilege. */
const MISTAKES = /^(28|3D|42)/;
/** Those with which a server or a pooler turns a connection away, perhaps for its use of TLS. */
const REJECTIONS = /^(28|08)/;

/** The driver's error has no code. */
const lacksTls = (failure: unknown) => reasonFor(failure).includes('does not support SSL');

function cannotConnect({ name }: PostgresPlace, failures: readonly unknown[]): Refusal {
  // That the server has no TLS matters only if there was no other way to try.
  const causes = failures.length > 1 ? failures.filter((it) => !lacksTls(it)) : failures;
  const isMistake = causes.every(
    (it) => it instanceof pg.DatabaseError && MISTAKES.test(it.code ?? ''),
  );
  const reasons = [...new Set(causes.map(reasonFor))].join('; ');
  return new (isMistake ? Refusal : Away)(`Cannot connect to ${name}: ${reasons}.`);
}

type Found = Record<string, unknown>;

/** One session with PostgreSQL. Once cut, or silent for too long, it is lost for good. */
export class Connection {
  onLost: (() => void) | undefined;
  #lost: Away | undefined;
  readonly #turns = new Turns();

  private constructor(
    private readonly client: pg.Client,
    private readonly place: PostgresPlace,
  ) {
    client.on('error', (error) => this.drop(reasonFor(error)));
  }

  /** Tries with and without TLS, as far as the URL's `sslmode` allows. */
  static async open(place: PostgresPlace): Promise<Connection> {
    const failures: unknown[] = [];
    for (const attempt of connectionAttempts(place.url)) {
      const client = new pg.Client({
        ...attempt,
        connectionTimeoutMillis: place.patienceMs,
        fallback_application_name: 'olc',
      });
      const connection = new Connection(client, place);
      const tls = { hasBegun: false };
      client.connection.once('sslconnect', () => (tls.hasBegun = true));
      try {
        await client.connect();
        const path = place.schema ? `; SET search_path = "${place.schema}"` : '';
        await connection.run(SETTINGS + path);
        return connection;
      } catch (error) {
        // Where a host has several addresses, the error has no message of its own.
        const failure: unknown = error instanceof AggregateError ? error.errors[0] : error;
        connection.drop(reasonFor(failure));
        failures.push(failure);
        const mayWorkOtherwise =
          failure instanceof pg.DatabaseError
            ? REJECTIONS.test(failure.code ?? '')
            : tls.hasBegun || lacksTls(failure);
        if (!mayWorkOtherwise) break;
      }
    }
    throw cannotConnect(place, failures);
  }

  get lost(): Away | undefined {
    return this.#lost;
  }

  async run(text: string, values: readonly unknown[] = []): Promise<Found[]> {
    return (await this.query({ text, values: [...values] })).rows;
  }

  /** With `isSlow`, silence is not taken for an outage. */
  query(config: pg.QueryConfig<unknown[]>, isSlow = false): Promise<pg.QueryResult<Found>> {
    return this.#turns.run(async () => {
      if (this.#lost) throw this.#lost;
      const watch = isSlow ? undefined : this.#watch();
      try {
        return await this.client.query<Found>(inDialect(config));
      } catch (error) {
        if (error instanceof pg.DatabaseError && /^(08|57P)/.test(error.code ?? ''))
          this.drop(error.message);
        throw this.lost ?? error;
      } finally {
        clearInterval(watch);
      }
    });
  }

  drop(reason: string): void {
    if (this.#lost) return;
    this.#lost = new Away(`The link to ${this.place.name} was lost: ${reason}.`);
    this.client.connection.stream.destroy();
    this.onLost?.();
  }

  async close(): Promise<void> {
    this.onLost = undefined;
    if (this.#lost) return;
    const watch = this.#watch();
    await this.client.end();
    clearInterval(watch);
  }

  /** Counts ticks rather than time, so that a spell in which this process was busy counts as one. */
  #watch(): NodeJS.Timeout {
    const { stream } = this.client.connection;
    const progress = () => ('bytesRead' in stream ? stream.bytesRead : 0);
    let [seen, silentMs] = [progress(), 0];
    return setInterval(() => {
      silentMs = progress() === seen ? silentMs + TICK_MS : 0;
      seen = progress();
      if (silentMs >= this.place.patienceMs) this.drop(`no answer for ${silentMs / 1000} s`);
    }, TICK_MS);
  }
}

/**
 * The store writes its SQL with SQLite's `?`. PostgreSQL's text cannot hold NUL: entities keep
 * theirs, escaped in JSON, and in any other column it becomes the replacement character.
 */
function inDialect(config: pg.QueryConfig<unknown[]>): pg.QueryConfig<unknown[]> {
  if (!config.values?.length) return config;
  let count = 0;
  return {
    ...config,
    text: config.text.replace(/'[^']*'|\?/g, (it) => (it === '?' ? `$${++count}` : it)),
    values: config.values.map((it) =>
      typeof it === 'string' ? it.replaceAll('\0', '\uFFFD') : it,
    ),
  };
}

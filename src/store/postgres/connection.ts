import pg from 'pg';
import { errorMessage, Refusal } from '../../world/refusal.js';
import { SerialQueue } from '../../world/serial-queue.js';
import { DatabaseUnavailable } from '../availability.js';
import type { ResultRow } from '../driver.js';
import type { PostgresLocation } from '../location.js';
import { connectionAttempts } from './tls.js';

const TICK_MS = 250;

/** The keepalives release the owner lock within half a minute if the owner's machine dies. */
const SETTINGS = `SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5;
  SET tcp_keepalives_count = 3; SET tcp_user_timeout = 30000;
  SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0;
  SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`;

/** SQLSTATE classes that retrying will not fix: a wrong login, no such database, or no privilege. */
const CONFIGURATION_ERRORS = /^(28|3D|42)/;
/** SQLSTATE classes with which a server or a pooler rejects a connection, perhaps over its use of TLS. */
const REJECTIONS = /^(28|08)/;

/** This matches the message, because pg gives the error no code. */
const lacksTls = (failure: unknown) => errorMessage(failure).includes('does not support SSL');

function cannotConnect({ name }: PostgresLocation, failures: readonly unknown[]): Refusal {
  // The server's lack of TLS is worth reporting only if that was the only attempt.
  const causes = failures.length > 1 ? failures.filter((it) => !lacksTls(it)) : failures;
  const isMisconfigured = causes.every(
    (it) => it instanceof pg.DatabaseError && CONFIGURATION_ERRORS.test(it.code ?? ''),
  );
  const reasons = [...new Set(causes.map(errorMessage))].join('; ');
  return new (isMisconfigured ? Refusal : DatabaseUnavailable)(
    `Cannot connect to ${name}: ${reasons}.`,
  );
}

/** One session with PostgreSQL. Once it is cut, or silent for too long, it is never used again. */
export class PostgresConnection {
  onLost: (() => void) | undefined;
  #lost: DatabaseUnavailable | undefined;
  readonly #queue = new SerialQueue();

  private constructor(
    private readonly client: pg.Client,
    private readonly location: PostgresLocation,
  ) {
    client.on('error', (error) => this.drop(errorMessage(error)));
  }

  /** Tries with and without TLS, as far as the URL's `sslmode` allows. */
  static async open(location: PostgresLocation): Promise<PostgresConnection> {
    const failures: unknown[] = [];
    for (const attempt of connectionAttempts(location.url)) {
      const client = new pg.Client({
        ...attempt,
        connectionTimeoutMillis: location.timeoutMs,
        fallback_application_name: 'olc',
      });
      const connection = new PostgresConnection(client, location);
      const tls = { hasBegun: false };
      client.connection.once('sslconnect', () => (tls.hasBegun = true));
      try {
        await client.connect();
        const path = location.schema ? `; SET search_path = "${location.schema}"` : '';
        await connection.run(SETTINGS + path);
        return connection;
      } catch (error) {
        // Where a host has several addresses, the error has no message of its own.
        const failure: unknown = error instanceof AggregateError ? error.errors[0] : error;
        connection.drop(errorMessage(failure));
        failures.push(failure);
        const shouldTryNext =
          failure instanceof pg.DatabaseError
            ? REJECTIONS.test(failure.code ?? '')
            : tls.hasBegun || lacksTls(failure);
        if (!shouldTryNext) break;
      }
    }
    throw cannotConnect(location, failures);
  }

  get lost(): DatabaseUnavailable | undefined {
    return this.#lost;
  }

  async run(text: string, values: readonly unknown[] = []): Promise<ResultRow[]> {
    return (await this.query({ text, values: [...values] })).rows;
  }

  /** With `isSlow`, the query may take any time, and silence does not count as an outage. */
  query(config: pg.QueryConfig<unknown[]>, isSlow = false): Promise<pg.QueryResult<ResultRow>> {
    return this.#queue.run(async () => {
      if (this.#lost) throw this.#lost;
      const silenceTimer = isSlow ? undefined : this.#startSilenceTimer();
      try {
        return await this.client.query<ResultRow>(toPostgresQuery(config));
      } catch (error) {
        if (error instanceof pg.DatabaseError && /^(08|57P)/.test(error.code ?? ''))
          this.drop(error.message);
        throw this.lost ?? error;
      } finally {
        clearInterval(silenceTimer);
      }
    });
  }

  drop(reason: string): void {
    if (this.#lost) return;
    this.#lost = new DatabaseUnavailable(`The link to ${this.location.name} was lost: ${reason}.`);
    this.client.connection.stream.destroy();
    this.onLost?.();
  }

  async close(): Promise<void> {
    this.onLost = undefined;
    if (this.#lost) return;
    const silenceTimer = this.#startSilenceTimer();
    await this.client.end();
    clearInterval(silenceTimer);
  }

  /**
   * Drops the connection if no bytes arrive within the timeout. It counts timer ticks and not elapsed time,
   * so that a long stretch in which this process was busy counts as only one tick.
   */
  #startSilenceTimer(): NodeJS.Timeout {
    const { stream } = this.client.connection;
    const progress = () => ('bytesRead' in stream ? stream.bytesRead : 0);
    let [seen, silentMs] = [progress(), 0];
    return setInterval(() => {
      silentMs = progress() === seen ? silentMs + TICK_MS : 0;
      seen = progress();
      if (silentMs >= this.location.timeoutMs) this.drop(`no answer for ${silentMs / 1000} s`);
    }, TICK_MS);
  }
}

/**
 * The store writes its SQL with SQLite's `?`. PostgreSQL's text cannot hold NUL: entities keep
 * theirs, escaped in JSON, and in any other column it becomes the replacement character.
 */
function toPostgresQuery(config: pg.QueryConfig<unknown[]>): pg.QueryConfig<unknown[]> {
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

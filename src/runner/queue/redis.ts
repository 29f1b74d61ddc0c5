/** The connection to Redis, and the roll of workers that is kept there. */
import { isIP } from 'node:net';
import { Redis, type ChainableCommander, type RedisOptions } from 'ioredis';
import { ENGINE_VERSION } from '../../catalogue/version.js';
import { counted } from '../../report/numbers.js';
import type { Job } from '../engine.js';
import { InputError } from '../../study/input-error.js';

/** Each engine has a queue of its own, so that a worker of another version cannot hold up a study. */
export const QUEUE = { name: `runs-${ENGINE_VERSION.replace(/\W/g, '-')}`, prefix: 'mkt' };

export interface Batch {
  engine: string;
  jobs: Job[];
}

export interface Presence {
  id: string;
  engine: string;
  jobs: number;
}

export interface QueueSettings {
  address: string;
  /** Seconds without an answer from Redis after which it counts as lost for good. With 0 it never does. */
  timeout?: number;
}

const DEFAULT_TIMEOUT = 300;
/** Seconds for which Redis keeps a key that nobody renews. */
export const LIFETIME = 600;

const ROLL = 'mkt:workers';
/** Milliseconds. */
const CONNECTING = 4000;
export const HEARTBEAT = 2000;
/** Seconds of silence on an open connection before the user is told. */
const LONG_SILENCE = 10;

const REASONS: [RegExp, string][] = [
  [/ECONNREFUSED/, 'nothing is listening there'],
  [/ENOTFOUND|EAI_AGAIN/, 'there is no such host'],
  [/WRONGPASS|invalid password|without any password/i, 'it refuses the user name or password'],
  [/NOAUTH/, 'it needs a password. Put it in MKT_QUEUE_PASSWORD'],
  [/NOPERM/, 'this user is not allowed to do what mkt needs'],
  [/ALTNAME_INVALID/, 'its certificate is for another host name'],
  [/CERT_HAS_EXPIRED/, 'its certificate has expired'],
  [
    /ALERT_(CERTIFICATE_REQUIRED|HANDSHAKE_FAILURE)/,
    'it refuses the TLS handshake. It may want a client certificate, which mkt cannot send',
  ],
  [/certificate/i, 'its certificate is not trusted. Name your authority in NODE_EXTRA_CA_CERTS'],
  [/DB index/, 'it has no database of that number'],
];

/** The address may hold a password, so no message repeats it. */
function optionsOf(address: string): RedisOptions & { host: string; port: number } {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(address);
    if (!/^rediss?:$/.test(protocol) || !hostname || !/^\/?\d*$/.test(pathname) || search || hash)
      throw new TypeError();
    const host = hostname.replace(/^\[|\]$/g, '');
    // A hosted Redis often picks its certificate by this name. TLS allows neither an IP address nor a final dot in it.
    const servername = isIP(host) ? undefined : host.replace(/\.$/, '');
    return {
      host,
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || process.env.MKT_QUEUE_PASSWORD || undefined,
      tls: protocol === 'rediss:' ? { servername } : undefined,
    };
  } catch {
    throw new InputError(
      '--queue needs an address such as redis://HOST:6379. A password with punctuation in it is best put in MKT_QUEUE_PASSWORD.',
    );
  }
}

/** Runs a transaction, and throws its first error. */
export async function resultsOf(transaction: ChainableCommander): Promise<unknown[]> {
  const replies = await transaction.exec().catch((error: Error & { previousErrors?: Error[] }) => {
    throw error.previousErrors?.[0] ?? error;
  });
  return (replies ?? []).map(([error, result]) => {
    if (error) throw error;
    return result;
  });
}

/** Anything may have been written to the roll. */
function presenceIn(text: string): Presence[] {
  try {
    const worker = JSON.parse(text) as Presence;
    return typeof worker.engine === 'string' && Number.isSafeInteger(worker.jobs) && worker.jobs > 0 ? [worker] : [];
  } catch {
    return [];
  }
}

export class Link {
  private readonly waiting = new Set<(error: InputError) => void>();
  private readonly watch: NodeJS.Timeout;
  private failure?: InputError;
  private isLost = false;
  /** Seconds since Redis last answered. They are counted, so that time in which this machine slept is left out. */
  private silence = 0;

  private constructor(
    readonly redis: Redis,
    /** Host and port alone. */
    readonly place: string,
    private readonly timeout: number,
    private readonly tell: (message: string) => void,
  ) {
    redis.on('reconnecting', () => this.noteLoss());
    this.watch = setInterval(() => this.listen(), 1000);
  }

  /** The first attempt must succeed. After that a lost connection is announced, and tried again until the time limit. */
  static async open(
    { address, timeout = DEFAULT_TIMEOUT }: QueueSettings,
    tell: (message: string) => void,
  ): Promise<Link> {
    const options = optionsOf(address);
    const place = `${options.host}:${options.port}`;
    const redis = new Redis({
      ...options,
      maxRetriesPerRequest: null,
      retryStrategy: () => 500,
      disconnectTimeout: 200,
    });
    let timer: NodeJS.Timeout | undefined;
    try {
      await new Promise((resolve, reject) => {
        timer = setTimeout(reject, CONNECTING, new Error());
        redis.on('error', reject).once('ready', () => void redis.time().then(resolve, reject));
      });
    } catch (error) {
      redis.disconnect();
      const { message, code } = error as NodeJS.ErrnoException;
      const reason =
        REASONS.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1] ?? 'it does not answer as Redis would';
      throw new InputError(`Cannot use Redis at ${place}: ${reason}.`);
    } finally {
      clearTimeout(timer);
    }
    return new Link(redis, place, timeout, tell);
  }

  private noteLoss(): void {
    const limit = this.timeout > 0 ? `up to ${counted(this.timeout, 'second')} ` : '';
    if (!this.isLost) this.tell(`Redis at ${this.place} is lost. Waiting ${limit}for it to come back.`);
    this.isLost = true;
  }

  /** A server that hangs, or a network that drops everything, closes no connection. So Redis is asked every second. */
  private listen(): void {
    if (this.silence >= LONG_SILENCE) this.noteLoss();
    if (this.timeout > 0 && this.silence >= this.timeout) {
      this.failure = new InputError(
        `Redis at ${this.place} has not answered for ${counted(this.timeout, 'second')}. Start it, and run this command again. To wait longer, use --queue-timeout SECONDS.`,
      );
      for (const reject of this.waiting) reject(this.failure);
      return this.close();
    }
    this.silence++;
    if (this.redis.status !== 'ready') return;
    const answered = (): void => {
      if (this.isLost) this.tell(`Redis at ${this.place} is back.`);
      [this.isLost, this.silence] = [false, 0];
    };
    this.redis.time().then(answered, () => undefined);
  }

  /** Waits for `work`, but throws once Redis is lost for good. */
  unlessLost<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.failure) reject(this.failure);
      this.waiting.add(reject);
      work.then(resolve, reject).finally(() => this.waiting.delete(reject));
    });
  }

  /** Whether an error comes only of a lost connection, which is announced here, or of a server that is starting. */
  isPassing({ message }: Error): boolean {
    const signs = /^(LOADING|NOSCRIPT|BUSY)|Connection is closed|aborted due to connection close|ECONN|EPIPE/;
    return this.redis.status !== 'ready' || signs.test(message);
  }

  refusal(error: Error): InputError {
    if (error instanceof InputError) return error;
    return new InputError(`Redis at ${this.place} refuses the work: ${error.message}`);
  }

  close(): void {
    clearInterval(this.watch);
    this.redis.disconnect();
  }

  /** By the server's clock, since the machines' own may disagree. */
  private async now(): Promise<number> {
    return Number((await this.redis.time())[0]) * 1000;
  }

  async announce(worker: Presence): Promise<void> {
    const now = await this.now();
    await resultsOf(this.redis.multi().zadd(ROLL, now, JSON.stringify(worker)).expire(ROLL, LIFETIME));
  }

  async withdraw(worker: Presence): Promise<void> {
    await this.redis.zrem(ROLL, JSON.stringify(worker));
  }

  async workers(): Promise<Presence[]> {
    await this.redis.zremrangebyscore(ROLL, 0, (await this.now()) - 4 * HEARTBEAT);
    return (await this.redis.zrange(ROLL, '0', '-1')).flatMap(presenceIn);
  }
}

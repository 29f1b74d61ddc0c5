/** The connection to Redis, and the roll of workers that is kept there. */
import { Redis, type RedisOptions } from 'ioredis';
import { ENGINE_VERSION } from '../../engine/version.js';
import type { Job } from '../engine.js';
import { InputError } from '../input-error.js';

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

const ROLL = 'mkt:workers';
/** Milliseconds. */
const CONNECTING = 4000;
export const HEARTBEAT = 2000;

const REASONS: [RegExp, string][] = [
  [/ECONNREFUSED/, 'nothing is listening there'],
  [/ENOTFOUND|EAI_AGAIN/, 'there is no such host'],
  [/WRONGPASS|invalid password|without any password/i, 'it refuses the user name or password'],
  [/NOAUTH/, 'it needs a password. Put it in MKT_QUEUE_PASSWORD'],
  [/NOPERM/, 'this user is not allowed to do what mkt needs'],
  [/certificate/i, 'its certificate is not trusted. Name your authority in NODE_EXTRA_CA_CERTS'],
  [/DB index/, 'it has no database of that number'],
];

/** The address may hold a password, so no message repeats it. */
function optionsOf(address: string): RedisOptions & { host: string; port: number } {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(address);
    if (!/^rediss?:$/.test(protocol) || !hostname || !/^\/?\d*$/.test(pathname) || search || hash)
      throw new TypeError();
    return {
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || process.env.MKT_QUEUE_PASSWORD || undefined,
      tls: protocol === 'rediss:' ? {} : undefined,
    };
  } catch {
    throw new InputError(
      '--queue needs an address such as redis://HOST:6379. A password with punctuation in it is best put in MKT_QUEUE_PASSWORD.',
    );
  }
}

export class Link {
  private constructor(
    readonly redis: Redis,
    /** Host and port alone. */
    readonly place: string,
  ) {}

  /** The first attempt must succeed. After that a lost connection is announced, and tried again until it is back. */
  static async open(address: string, tell: (message: string) => void): Promise<Link> {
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
    let isLost = false;
    redis.on('reconnecting', () => {
      if (!isLost) tell(`Redis at ${place} is lost. Waiting for it to come back.`);
      isLost = true;
    });
    redis.on('ready', () => {
      tell(`Redis at ${place} is back.`);
      isLost = false;
    });
    return new Link(redis, place);
  }

  /** By the server's clock, since the machines' own may disagree. */
  private async now(): Promise<number> {
    return Number((await this.redis.time())[0]) * 1000;
  }

  async announce(worker: Presence): Promise<void> {
    await this.redis.zadd(ROLL, await this.now(), JSON.stringify(worker));
  }

  async withdraw(worker: Presence): Promise<void> {
    await this.redis.zrem(ROLL, JSON.stringify(worker));
  }

  async workers(): Promise<Presence[]> {
    await this.redis.zremrangebyscore(ROLL, 0, (await this.now()) - 4 * HEARTBEAT);
    return (await this.redis.zrange(ROLL, '0', '-1')).map((text) => JSON.parse(text) as Presence);
  }
}

import { randomBytes, randomInt, scrypt, timingSafeEqual } from 'node:crypto';

const COST = 2 ** 15;
const KEY_BYTES = 32;
/** Leaves out the letters and digits that look alike. */
const PASSWORD_CHARACTERS = 'abcdefghjkmnpqrstuvwxyz23456789';

function derive(password: string, salt: Buffer, cost: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { cost, maxmem: 256 * 8 * cost };
    scrypt(password.normalize('NFC'), salt, KEY_BYTES, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

/** Returns `scrypt$cost$salt$key`. The cost is stored so that it can be raised later. */
export async function hashPassword(password: string, cost = COST): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, cost);
  return ['scrypt', cost, salt.toString('base64'), key.toString('base64')].join('$');
}

/** Without a hash it takes just as long to return false, so that timing does not reveal which names exist. */
export async function passwordMatches(
  password: string,
  hash = `scrypt$${COST}$$`,
): Promise<boolean> {
  const [, cost = '', salt = '', key = ''] = hash.split('$');
  const expected = Buffer.from(key, 'base64');
  const actual = await derive(password, Buffer.from(salt, 'base64'), Number(cost));
  return expected.length === KEY_BYTES && timingSafeEqual(actual, expected);
}

export function generatePassword(): string {
  const group = () =>
    Array.from(
      { length: 4 },
      () => PASSWORD_CHARACTERS[randomInt(PASSWORD_CHARACTERS.length)],
    ).join('');
  return [group(), group(), group(), group()].join('-');
}

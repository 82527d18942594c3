import { randomBytes, randomUUID, scryptSync, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';
import { HttpError } from './http';
import type { Request, Routes } from './http';
import type { Order, User } from './model';

export interface Account {
  readonly user: User;
  readonly passwordHash: Buffer;
  readonly basket: Map<number, number>;
  readonly orders: Order[];
  /** Accounts that share a shopping list hold the same array. */
  list: string[];
}

const accounts = new Map<string, Account>();
const tokens = new Map<string, string>();

const Credentials = z.object({ email: z.email().toLowerCase(), password: z.string().min(8) });
const FirstName = z.string().trim().min(1).max(40);
const Changes = z
  .strictObject({
    firstName: FirstName,
    email: Credentials.shape.email,
    country: z.string(),
    address: z.string(),
    phone: z.string(),
    newsletter: z.boolean(),
    orderUpdates: z.boolean(),
    contactBy: z.enum(['email', 'sms', 'post']),
    provider: z.string(),
  })
  .partial();

const hash = (password: string, salt: string): Buffer => scryptSync(password, salt, 32, { N: 1024 });

export const withEmail = (email: string): Account | undefined =>
  [...accounts.values()].find(({ user }) => user.email === email);

export function caller({ token }: Request): Account {
  const account = accounts.get(tokens.get(token ?? '') ?? '');
  if (!account) throw new HttpError(401, token ? 'The token is not valid' : 'A token is required');
  return account;
}

function ownAccount(request: Request): Account {
  const account = caller(request);
  if (!accounts.has(request.params[0] ?? '')) throw new HttpError(404, 'No such user');
  if (request.params[0] !== account.user.id) throw new HttpError(403, 'That account is not yours');
  return account;
}

function refuseTaken(email: string | undefined, except?: Account): void {
  if ((withEmail(email ?? '') ?? except) !== except) throw new HttpError(409, 'That email is already registered');
}

function logIn(user: User): { user: User; token: string } {
  const token = randomBytes(24).toString('base64url');
  tokens.set(token, user.id);
  return { user, token };
}

export const accountRoutes: Routes = {
  'POST /users'({ body }) {
    const { email, password, firstName } = Credentials.extend({ firstName: FirstName }).parse(body);
    refuseTaken(email);
    const user: User = {
      id: randomUUID(),
      email,
      firstName,
      country: 'United Kingdom',
      address: '',
      phone: '',
      newsletter: false,
      orderUpdates: false,
      contactBy: 'email',
      provider: '',
    };
    accounts.set(user.id, { user, passwordHash: hash(password, user.id), basket: new Map(), orders: [], list: [] });
    return logIn(user);
  },

  'POST /sessions'({ body }) {
    const { email, password } = Credentials.extend({ password: z.string() }).parse(body);
    const account = withEmail(email);
    const isRight = account && timingSafeEqual(account.passwordHash, hash(password, account.user.id));
    if (!isRight) throw new HttpError(401, 'Wrong email or password');
    return logIn(account.user);
  },

  'GET /me': (request) => caller(request).user,

  'GET /users/:id': (request) => ownAccount(request).user,

  'PATCH /users/:id'(request) {
    const account = ownAccount(request);
    const changes = Changes.parse(request.body);
    refuseTaken(changes.email, account);
    return Object.assign(account.user, changes);
  },

  'DELETE /users/:id'(request) {
    const { id } = ownAccount(request).user;
    accounts.delete(id);
    for (const [token, owner] of tokens) if (owner === id) tokens.delete(token);
  },
};

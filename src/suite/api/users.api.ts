import { z } from 'zod';
import { ApiClient, endpoint, helper } from '#tandem';
import type { ApiResponse } from '#tandem';

const User = z.object({
  id: z.uuid(),
  firstName: z.string(),
  email: z.email(),
  country: z.string(),
  address: z.string(),
  phone: z.string(),
  newsletter: z.boolean(),
  orderUpdates: z.boolean(),
  contactBy: z.enum(['email', 'sms', 'post']),
  provider: z.string(),
});
const Login = z.object({ user: User, token: z.string() });
const Credentials = z.object({ email: z.string(), password: z.string() });
const NewUser = Credentials.extend({ firstName: z.string() });

export type User = z.infer<typeof User>;
export type Login = z.infer<typeof Login>;
export type NewUser = z.infer<typeof NewUser>;

const createUser = endpoint('POST /users', { body: NewUser, returns: Login });
const createSession = endpoint('POST /sessions', { body: Credentials, returns: Login });
const getUser = endpoint('GET /users/:id', { returns: User });
const deleteUser = endpoint('DELETE /users/:id');

@helper()
export class UsersApi {
  constructor(private readonly api: ApiClient) {}

  /** The account is deleted when the scenario ends. */
  create({ firstName, email, password }: NewUser): ApiResponse<Login> {
    return this.api.call(createUser, {
      body: { firstName, email, password },
      undo: (login) => this.delete(login).expectOk(),
    });
  }

  logIn({ email, password }: NewUser): ApiResponse<Login> {
    return this.api.call(createSession, { body: { email, password } });
  }

  byId(id: string, token?: string): ApiResponse<User> {
    return this.api.call(getUser, { params: { id }, auth: token ? { bearer: token } : 'none' });
  }

  delete({ user, token }: Login): ApiResponse<unknown> {
    return this.api.call(deleteUser, { params: { id: user.id }, auth: { bearer: token } });
  }
}

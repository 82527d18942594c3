import type { z } from 'zod';
import { indent, quote, shorten } from '../wording';

/** The API did not answer as a test expected. */
export class ApiError extends Error {
  override name = 'ApiError';
}

/** What a server answered. `body` is parsed when it is JSON, and text otherwise. */
export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: unknown;
}

export const isSuccess = ({ status }: Reply): boolean => status >= 200 && status < 300;

export const showBody = (body: unknown): string => (typeof body === 'string' ? body : JSON.stringify(body, null, 2));

/** The answer to one call, for positive and negative tests alike. The request is already on its way. */
export class ApiResponse<Result> {
  /** @internal */
  constructor(
    private readonly request: string,
    private readonly reply: Promise<Reply>,
    private readonly shape: z.ZodType<Result> | undefined,
  ) {
    reply.catch(() => undefined);
  }

  /** Waits for the answer and expects nothing of it. */
  received(): Promise<Reply> {
    return this.reply;
  }

  /** Expects a 2xx status, or exactly `status`, and returns the body once it fits the endpoint's shape. */
  async expectOk(status?: number): Promise<Result> {
    const reply = status === undefined ? await this.reply : await this.expectStatus(status);
    if (!isSuccess(reply)) throw this.mismatch('a 2xx status', `status ${reply.status}`, reply);
    if (!this.shape) return reply.body as Result;
    const checked = this.shape.safeParse(reply.body);
    if (checked.success) return checked.data;
    const faults = checked.error.issues.map(({ path, message }) => `${path.join('.') || 'the body'}: ${message}`);
    throw this.mismatch(
      'a body of the declared shape',
      `one that differs\n${indent(faults.slice(0, 10).join('\n'))}`,
      reply,
    );
  }

  /** Expects exactly this status. */
  async expectStatus(status: number): Promise<Reply> {
    const reply = await this.reply;
    if (reply.status !== status) throw this.mismatch(`status ${status}`, `status ${reply.status}`, reply);
    return reply;
  }

  /** Expects this status and this message, which is the body's `message`, `detail` or `error`, or a plain-text body. */
  async expectError(status: number, message: string | RegExp): Promise<void> {
    const reply = await this.expectStatus(status);
    const actual = errorMessage(reply.body);
    if (actual !== undefined && (typeof message === 'string' ? actual === message : actual.search(message) >= 0))
      return;
    const wanted = typeof message === 'string' ? quote(message) : String(message);
    throw this.mismatch(
      `the error ${wanted}`,
      actual === undefined ? 'no error message' : quote(shorten(actual, 300)),
      reply,
    );
  }

  private mismatch(expected: string, actual: string, { body }: Reply): ApiError {
    const shown = body === '' ? '(empty)' : shorten(showBody(body), 1500);
    return new ApiError(`${this.request}\n${indent(`Expected: ${expected}\nReceived: ${actual}\nBody: ${shown}`)}`);
  }
}

function errorMessage(body: unknown): string | undefined {
  if (typeof body === 'string') return body.trim() || undefined;
  if (typeof body !== 'object' || body === null) return undefined;
  const { message, detail, error } = body as Record<string, unknown>;
  return errorMessage(message ?? detail ?? error);
}

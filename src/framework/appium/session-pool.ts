import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeDevice } from '../devices/device-spec';
import type { DeviceSpec } from '../devices/device-spec';
import { InfrastructureError, messageOf, SetupError } from '../errors';
import { readJson, writeJson } from '../json-file';
import { tryLock } from '../processes/lock';
import type { RunPlan } from '../run/run-plan';
import { Step } from '../scenario/step';
import { indent } from '../wording';
import { createSession, endSession, joinSession } from './client';
import type { SessionRecord } from './client';
import { CommandError } from './command-error';
import { Session } from './session';

/** Long enough for a server or a device that has just died to come back. */
const PATIENCE_MS = 15_000;
const SHORTEST_REST_MS = 60_000;
const END_MS = 5000;

/** What the run's processes know of one device. */
interface DeviceState {
  readonly session?: SessionRecord;
  readonly broken?: boolean;
  /** Why no session could be had, and until when no one need try again. */
  readonly dead?: { readonly reason: string; readonly until: number };
}

const stateFile = ({ scratch }: RunPlan, index: number): string => join(scratch, `device-${index}.json`);
const stateOf = (plan: RunPlan, index: number): DeviceState => readJson(stateFile(plan, index)) ?? {};

/** Ends every session of the run, whichever worker opened it. */
export async function endSessions(plan: RunPlan, timeoutMs: number): Promise<void> {
  const records = plan.devices.flatMap((_, index) => stateOf(plan, index).session ?? []);
  await Promise.all(records.map((record) => endSession(plan.appiumUrl, record, timeoutMs)));
}

/**
 * Lends devices to one worker's scenarios. Each device has one session for the whole run. A worker keeps to its own
 * device, and joins another's session only when a scenario needs two or its own device is dead.
 */
export class SessionPool {
  private readonly joined = new Map<number, { id: string; session: Session }>();
  private readonly held = new Map<number, () => void>();

  constructor(
    private readonly plan: RunPlan,
    private readonly worker: number,
  ) {}

  /** Waits for `count` devices and readies each with `prepare`. One that cannot be readied gives way to another. */
  async take<T>(count: number, prepare: (session: Session) => Promise<T>): Promise<T[]> {
    for (;;) {
      await this.claim(count);
      const outcomes = await Promise.allSettled([...this.held.keys()].map((index) => this.ready(index, prepare)));
      const failures = outcomes.flatMap((it) => (it.status === 'rejected' ? [it.reason as Error] : []));
      if (failures.length === 0) return outcomes.flatMap((it) => (it.status === 'fulfilled' ? [it.value] : []));
      this.giveBack();
      const mistake = failures.find((error) => !(error instanceof InfrastructureError));
      if (mistake) throw mistake;
    }
  }

  giveBack(): void {
    for (const [index, release] of this.held) {
      if (this.joined.get(index)?.session.broken) this.update(index, { ...stateOf(this.plan, index), broken: true });
      release();
    }
    this.held.clear();
  }

  /** Only the holder of the gate collects devices, and nobody who holds a device waits, so none can deadlock or starve. */
  private async claim(count: number): Promise<void> {
    const { devices, scratch } = this.plan;
    const preferred = devices.map((_, offset) => (this.worker + offset) % devices.length);
    let leaveGate: (() => void) | undefined;
    try {
      for (;;) {
        Step.assertRunning();
        const deaths = new Map(preferred.map((index) => [index, stateOf(this.plan, index).dead]));
        const alive = preferred.filter((index) => (deaths.get(index)?.until ?? 0) < Date.now());
        if (alive.length < count)
          throw new InfrastructureError([...deaths.values()].flatMap((it) => it?.reason ?? []).join('\n'));
        leaveGate ??= tryLock(join(scratch, 'gate'));
        for (const index of leaveGate ? alive : []) {
          const release =
            this.held.size < count && !this.held.has(index) && tryLock(join(scratch, `device-${index}.lock`));
          if (release) this.held.set(index, release);
        }
        if (this.held.size === count) return;
        await sleep(25);
      }
    } finally {
      leaveGate?.();
    }
  }

  private async ready<T>(index: number, prepare: (session: Session) => Promise<T>): Promise<T> {
    const device = this.plan.devices[index] as DeviceSpec;
    const began = Date.now();
    for (let tries = 1; ; tries++) {
      try {
        return await prepare(await this.sessionOn(index, device));
      } catch (error) {
        Step.assertRunning();
        if (error instanceof SetupError) throw error;
        const spent = Date.now() - began;
        const isDown = error instanceof InfrastructureError || new CommandError(error).fault === 'gone';
        const givesUp = spent > (tries === 1 ? SHORTEST_REST_MS : PATIENCE_MS) || (tries > 1 && !isDown);
        const reason = `Could not get ${describeDevice(device)} (${device.id}) ready.\n${indent(new CommandError(error).message)}`;
        const dead = givesUp ? { reason, until: Date.now() + Math.max(SHORTEST_REST_MS, 5 * spent) } : undefined;
        this.update(index, { ...stateOf(this.plan, index), broken: true, dead });
        this.joined.delete(index);
        if (dead) throw new InfrastructureError(messageOf(error));
        if (tries > 1) await sleep(500);
      }
    }
  }

  private async sessionOn(index: number, device: DeviceSpec): Promise<Session> {
    const { appiumUrl, profile } = this.plan;
    const { timeouts } = profile;
    const { session: existing, broken } = stateOf(this.plan, index);
    const mine = this.joined.get(index);
    if (!broken && mine && mine.id === existing?.sessionId) return mine.session;

    if (existing && broken) await endSession(appiumUrl, existing, END_MS);
    const [driver, record] =
      existing && !broken
        ? [await joinSession(appiumUrl, existing, timeouts.session), existing]
        : await createSession(appiumUrl, device.capabilities, timeouts.session);
    this.update(index, { session: record });
    const session = new Session(device, driver, timeouts, record.browserContext);
    this.joined.set(index, { id: record.sessionId, session });
    return session;
  }

  private update(index: number, state: DeviceState): void {
    writeJson(stateFile(this.plan, index), state);
  }
}

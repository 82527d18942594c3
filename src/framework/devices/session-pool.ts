import { setTimeout as sleep } from 'node:timers/promises';
import { adapterFor } from '../platform/adapters';
import { describeDevice } from '../appium/device-spec';
import type { DeviceSpec } from '../appium/device-spec';
import { InfrastructureError, SetupError } from '../errors';
import { holderOf, tryLock, unlock } from '../processes/lock';
import type { PoolPlan } from './device-pool';
import { Step } from '../evidence/step';
import { formatDuration, indent } from '../wording';
import { createSession, joinSession } from '../appium/client';
import { CommandError } from '../appium/command-error';
import { lockOf, readState, updateState } from './device-state';
import { RunSessions } from './run-sessions';
import { Session } from '../appium/session';

/** Long enough for a server or a device that has just died to come back. */
const PATIENCE_MS = 15_000;
const SHORTEST_REST_MS = 60_000;
const END_MS = 5000;
const OPENING = 'opening its session';

/**
 * Lends devices to one worker's scenarios. A device keeps its session until that is spent. A worker keeps to its own
 * device, and joins another's session only when a scenario needs two or its own device is dead.
 */
export class SessionPool {
  private readonly joined = new Map<number, { id: string; session: Session }>();
  private readonly held = new Set<number>();
  private readonly sessions: RunSessions;
  private isLent = false;
  private readying: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly plan: PoolPlan,
    private readonly worker: number,
  ) {
    this.sessions = new RunSessions(plan);
  }

  /**
   * Waits for `count` devices and readies each with `prepare`. One that cannot be readied gives way to another,
   * and the others are then handed to `undo`.
   */
  async take<T>(
    count: number,
    prepare: (session: Session) => Promise<T>,
    undo?: (ready: T) => Promise<void>,
  ): Promise<T[]> {
    for (;;) {
      await this.claim(count);
      const outcomes = await (this.readying = Promise.allSettled(
        [...this.held].map((index) => this.ready(index, prepare)),
      ));
      const failures = outcomes.flatMap((it) => (it.status === 'rejected' ? [it.reason as Error] : []));
      this.isLent = failures.length === 0;
      const ready = outcomes.flatMap((it) => (it.status === 'fulfilled' ? [it.value] : []));
      if (this.isLent) return ready;
      for (const it of ready) await undo?.(it);
      await this.giveBack();
      const mistake = failures.find((error) => !(error instanceof InfrastructureError));
      if (mistake) throw mistake;
    }
  }

  /** Opens the sessions of the first `count` devices ahead of their scenarios. A mistake is left for a scenario to meet. */
  async openAhead(count: number): Promise<void> {
    const open = async (index: number): Promise<void> => {
      const lock = lockOf(this.plan, index);
      if (!tryLock(lock, OPENING)) return;
      await this.ready(index, () => Promise.resolve())
        .catch(() => updateState(this.plan, index, { broken: true }))
        .finally(() => unlock(lock));
    };
    await Promise.allSettled(this.plan.devices.slice(0, count).map(async (it, index) => it.spareLease ?? open(index)));
  }

  /** `failure` names the scenario, if it counts against the sessions that it ran on. */
  async giveBack(failure?: string): Promise<void> {
    // A session that is still starting when the run is interrupted has to be on record, or nobody would end it.
    await this.readying;
    for (const index of this.held) {
      const broken = this.joined.get(index)?.session.broken;
      if (broken) updateState(this.plan, index, { broken });
      if (this.isLent) await this.sessions.recordScenario(index, failure ?? (broken ? 'The session broke' : undefined));
      unlock(lockOf(this.plan, index));
    }
    this.isLent = false;
    this.held.clear();
  }

  /** Only the holder of the gate collects devices, and nobody else who holds one waits, so none can deadlock or starve. */
  private async claim(count: number): Promise<void> {
    let hasGate = false;
    try {
      for (;;) {
        Step.assertRunning();
        const alive = this.alive(count);
        // Its own device will be ready sooner than one whose session is yet to be opened.
        const isOpening = holderOf(lockOf(this.plan, alive[0] ?? 0))?.note === OPENING;
        hasGate ||= !isOpening && tryLock(lockOf(this.plan, 'gate'));
        for (const index of hasGate ? alive : [])
          if (this.held.size < count && tryLock(lockOf(this.plan, index))) this.held.add(index);
        if (this.held.size === count) return;
        await sleep(25);
      }
    } finally {
      unlock(lockOf(this.plan, 'gate'));
    }
  }

  /** The devices that may be tried, this worker's own first. A spare is leased only once too few are left. */
  private alive(count: number): number[] {
    const { devices, pid } = this.plan;
    const deaths = devices.map((_, index) => readState(this.plan, index).dead);
    const living = devices
      .map((_, offset) => (this.worker + offset) % devices.length)
      .filter((it) => (deaths[it]?.until ?? 0) < Date.now());
    const alive = living.filter((index) => !devices[index]?.spareLease);
    for (const index of living) {
      const path = alive.length < count && devices[index]?.spareLease;
      if (path && (holderOf(path)?.pid === pid || tryLock(path, `a spare for a run in ${process.cwd()}`, pid)))
        alive.push(index);
    }
    if (alive.length >= count) return alive;
    throw new InfrastructureError(deaths.flatMap((it) => it?.reason ?? []).join('\n'));
  }

  private async ready<T>(index: number, prepare: (session: Session) => Promise<T>): Promise<T> {
    const device = this.plan.devices[index] as DeviceSpec;
    const limit = this.plan.profile.timeouts.session;
    const began = Date.now();
    for (let tries = 1; ; tries++) {
      try {
        return await prepare(await this.sessionOn(index, device));
      } catch (error) {
        Step.assertRunning();
        if (error instanceof SetupError) throw error;
        const { fault, message } = new CommandError(error);
        const spent = Date.now() - began;
        const isDown = error instanceof InfrastructureError || fault === 'gone';
        const givesUp = spent >= limit || (tries > 1 && (!isDown || spent > PATIENCE_MS));
        const when = spent >= limit ? ` within ${formatDuration(limit)} ("timeouts.session")` : '';
        const reason = `Could not get ${describeDevice(device)} (${device.id}) ready${when}.\n${indent(message)}`;
        const dead = givesUp ? { reason, until: Date.now() + Math.max(SHORTEST_REST_MS, 5 * spent) } : undefined;
        updateState(this.plan, index, { broken: true, dead });
        this.joined.delete(index);
        if (dead) throw new InfrastructureError(reason);
        if (tries > 1) await sleep(500);
      }
    }
  }

  private async sessionOn(index: number, device: DeviceSpec): Promise<Session> {
    const { appiumUrl, profile } = this.plan;
    const { timeouts } = profile;
    const { broken = false } = readState(this.plan, index);
    if (this.sessions.isSpent(index)) await this.sessions.end(index, broken ? END_MS : undefined);
    const { session: existing } = readState(this.plan, index);
    const mine = this.joined.get(index);
    if (mine && mine.id === existing?.sessionId) return mine.session;

    this.joined.delete(index);
    const adapter = adapterFor(device.platform);
    const added = existing ? {} : await adapter.driver.beforeSession?.(device, broken);
    const startedAt = Date.now();
    const [driver, record] = existing
      ? [await joinSession(appiumUrl, existing, timeouts.session), existing]
      : await createSession(appiumUrl, { ...device.capabilities, ...added }, timeouts.session);
    const session = new Session(device, driver, timeouts, record.browserContext);
    if (!existing) {
      const state = { ...record, deviceId: session.device.id, startedAt };
      updateState(this.plan, index, { session: state, broken: false, dead: undefined });
      // Either driver takes "noReset" to mean that the installed build will do.
      if (session.requested('noReset') && session.requested('enforceAppInstall')) await adapter.app(session).install();
      await adapter.driver.afterSessionStart?.(session);
    }
    this.joined.set(index, { id: record.sessionId, session });
    return session;
  }
}

import type { PoolPlan } from '../framework/devices/device-pool';
import { readState } from '../framework/devices/device-state';
import { KeepAlive } from '../framework/devices/keep-alive';
import { RunSessions } from '../framework/devices/run-sessions';
import { SessionPool } from '../framework/devices/session-pool';
import { SetupError } from '../framework/errors';
import { Recorder } from '../framework/evidence/recorder';
import { Supervisor } from '../framework/processes/supervisor';
import { checkProtection, loadProfile } from '../framework/profile/load-profile';
import type { Profile } from '../framework/profile/schema';
import type { Demand, Loan } from '../framework/runner/host';
import { Infrastructure } from '../framework/runner/infrastructure';
import { withAddresses } from '../framework/runner/person-network';
import { DeviceContext } from '../framework/ui/device-context';
import { inTurn } from './in-turn';
import { LiveApp } from './live-app';

const END_MS = 3000;

interface Started {
  readonly key: string;
  readonly demand: Demand;
  readonly supervisor: Supervisor;
  readonly infrastructure: Infrastructure;
  readonly plan: PoolPlan;
  readonly pool: SessionPool;
  readonly keepAlive?: KeepAlive;
  loan: Loan;
  context?: DeviceContext;
  hasLaunched?: boolean;
}

/** All of a profile that takes effect only at a start. */
const KEPT = [
  'platform',
  'app',
  'devices',
  'signing',
  'appium',
  'cloud',
  'capabilities',
  'services',
  'network',
  'virtual',
] as const;
const keyOf = (profile: Profile): string => JSON.stringify([...KEPT.map((key) => profile[key]), profile.api.baseUrl]);

/** Keeps a profile's services, Appium, devices and sessions running. They start anew if the profile changes or one dies. */
export class Workbench {
  /** As it was before `.env` added to it. */
  readonly env = { ...process.env };
  /** Whatever uses the device takes its turn here. */
  readonly inTurn = inTurn();
  /** It outlasts the restarts, and holds the secrets. */
  readonly supervisor = new Supervisor();
  readonly app = new LiveApp((work) => this.inTurn(() => this.withDevice(work)), this.supervisor.secrets);
  private started?: Started;
  private starting?: Supervisor;
  private isClosed = false;

  /** With `asItIs`, nothing is installed or cleared that need not be. */
  constructor(
    readonly profiles: readonly string[],
    private readonly asItIs = false,
  ) {}

  /** Where the logs of what is running are. */
  get logs(): string | undefined {
    return this.started?.supervisor.scratch;
  }

  /** Readies what a round of scenarios needs. The round will leave the app as it likes. */
  async lend(demand: Demand): Promise<Loan> {
    const started = await this.ensure(demand);
    await started.context?.changes.undoAll();
    started.context = undefined;
    started.hasLaunched ||= demand.workers > 0;
    return started.loan;
  }

  async stop(): Promise<void> {
    const { started, starting } = this;
    this.started = this.starting = undefined;
    await started?.keepAlive?.stop();
    await started?.context?.changes.undoAll();
    if (started) await new RunSessions(started.plan, END_MS).endAll();
    await (started?.supervisor ?? starting)?.stop();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.stop().finally(() => this.supervisor.stop());
  }

  private async withDevice<T>(work: (context: DeviceContext) => Promise<T>): Promise<T> {
    // A profile that is half edited is no reason to stop looking at the app.
    const isUsable = this.started && this.started.demand.workers > 0 && isWell(this.started);
    const started = (isUsable && this.started) || (await this.ensure({ workers: 1, perScenario: 1 }));
    const { pool, loan } = started;
    if (!loan.profile.platform) throw new SetupError('Choose a profile with a platform, as in: --profile android');
    const [context] = await pool.take(1, async (session) => {
      if (started.context?.session === session) return started.context;
      const fresh = new DeviceContext(
        session,
        withAddresses(loan, session.device),
        new Recorder(this.supervisor.secrets),
      );
      await fresh.crashes.forget();
      if (!started.hasLaunched || started.context) await fresh.lifecycle.launch();
      started.hasLaunched = true;
      return (started.context = fresh);
    });
    return work(context as DeviceContext).finally(() => (context?.recorder.drain(), pool.giveBack()));
  }

  private async ensure(demand: Demand): Promise<Started> {
    const written = this.load();
    const { started } = this;
    const isEnough =
      started && demand.workers <= started.demand.workers && demand.perScenario <= started.demand.perScenario;
    if (isEnough && started.key === keyOf(written) && isWell(started)) {
      started.loan = { ...started.loan, profile: started.infrastructure.resolve(written) };
      return started;
    }
    await this.stop();
    if (this.isClosed) throw new SetupError('Tandem is stopping.');
    return this.start(written, demand).catch(async (error: unknown) => {
      await this.stop();
      throw error;
    });
  }

  private load(): Profile {
    const env = { ...this.env };
    const loaded = loadProfile(process.cwd(), this.profiles, env);
    checkProtection(loaded);
    for (const secret of loaded.secrets) this.supervisor.secrets.add(secret);
    // For the services, which inherit it.
    Object.assign(process.env, env);
    return loaded.profile;
  }

  private async start(written: Profile, demand: Demand): Promise<Started> {
    const supervisor = (this.starting = new Supervisor(undefined, this.supervisor.secretsFile));
    const kept = { 'appium:noReset': true, 'appium:enforceAppInstall': false, 'appium:dontStopAppOnReset': true };
    const infrastructure = await Infrastructure.plan({
      ...demand,
      profile: this.asItIs ? { ...written, capabilities: { ...written.capabilities, ...kept } } : written,
      title: `${this.profiles.join(' + ')} (kept running)`,
      supervisor,
      warn: (warning) => console.error(`Warning: ${supervisor.secrets.mask(warning)}`),
    });
    await infrastructure.start();
    const { devices, appiumUrl, network, isRemote } = infrastructure;
    const shared = { profile: infrastructure.resolve(written), devices, appiumUrl, network, pid: process.pid };
    const plan = { ...shared, scratch: supervisor.scratch };
    const loan = { ...shared, lenderFolder: supervisor.scratch };
    const own = { pool: new SessionPool(plan, 0), keepAlive: isRemote ? new KeepAlive(plan) : undefined };
    return (this.started = { key: keyOf(written), demand, supervisor, infrastructure, plan, loan, ...own });
  }
}

const isWell = ({ supervisor, plan }: Started): boolean =>
  !supervisor.hasLostAny && !plan.devices.some((_, index) => readState(plan, index).dead);

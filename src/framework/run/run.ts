import { randomBytes } from 'node:crypto';
import type { Envelope, Pickle } from '@cucumber/messages';
import { endSessions } from '../appium/session-pool';
import { checkWiring } from '../container/wiring';
import type { CommandLine } from '../cucumber/command-line';
import { Supervisor } from '../processes/supervisor';
import { loadProfile } from '../profile/load-profile';
import type { LoadedProfile } from '../profile/load-profile';
import { MessageLog } from '../report/message-log';
import { openReportFolder } from '../report/report-folder';
import type { RunFacts } from '../report/run-facts';
import { closingLines, openingLines } from '../report/terminal';
import { writeReports } from '../report/write-reports';
import { BUILT_IN } from '../scenario/scenario';
import { planInfrastructure } from './infrastructure';
import { markInterrupted, publishPlan } from './run-plan';
import type { RunPlan } from './run-plan';
import { checkSelection } from './selection';
import { devicesNeeded, runsOn } from './tags';

const INTERRUPTED_END_MS = 2500;

/** One run, from its profile to its reports. */
export class Run {
  readonly loaded: LoadedProfile;
  private readonly folder?: string;
  private readonly supervisor: Supervisor;
  private readonly log?: MessageLog;
  private plan: RunPlan;
  private facts: RunFacts;
  private finished?: Promise<boolean>;

  constructor(
    root: string,
    private readonly line: CommandLine,
    private readonly print: (text: string) => void,
  ) {
    const { names, profile, secrets } = (this.loaded = loadProfile(root, line.profiles, process.env));
    this.folder = openReportFolder(root, names, line.dryRun);
    this.supervisor = new Supervisor(this.folder);
    const { scratch, secretsFile } = this.supervisor;
    for (const secret of secrets) this.supervisor.secrets.add(secret);
    this.supervisor.secrets.addNamed(profile);
    this.log = this.folder ? new MessageLog(this.folder, this.supervisor.secrets) : undefined;

    const seed = process.env.TANDEM_SEED || randomBytes(4).toString('hex');
    const { platform, app } = profile;
    const { strict, dryRun } = line;
    this.facts = {
      formatVersion: 1,
      profiles: names,
      platform,
      appId: app.id,
      seed,
      strict,
      dryRun,
      startedAt: Date.now(),
      devices: [],
      elsewhere: [],
    };
    publishPlan((this.plan = { profile, seed, scratch, secretsFile, appiumUrl: '', devices: [] }));
  }

  record(envelope: Envelope): void {
    this.log?.write(envelope);
  }

  /** Checks all that can be checked, then starts what the scenarios need. */
  async prepare(all: readonly Pickle[], filtered: readonly Pickle[]): Promise<void> {
    const { line, loaded, supervisor } = this;
    const { platform } = loaded.profile;
    checkSelection(all, filtered, loaded.profile, line);
    checkWiring(
      { platform, version: loaded.profile.devices === 'virtual' ? loaded.profile.virtual.version : undefined },
      BUILT_IN,
    );

    const selected = filtered.filter((pickle) => runsOn(pickle, platform));
    const isIdle = line.dryRun || selected.length === 0;
    const workers = !isIdle && selected.some((pickle) => devicesNeeded(pickle) > 0) ? line.workers : 0;
    const infrastructure = await planInfrastructure(loaded.profile, workers, supervisor);
    const { profile, devices, appiumUrl } = infrastructure;
    for (const version of new Set(devices.map((device) => device.version)))
      checkWiring({ platform, version }, BUILT_IN);

    publishPlan((this.plan = { ...this.plan, profile, devices, appiumUrl }));
    this.note({
      backend: isIdle ? loaded.profile.api.baseUrl : profile.api.baseUrl,
      devices: devices.map(({ id, kind, name, version }) => ({ id, kind, name, version })),
      elsewhere: filtered.filter((pickle) => !runsOn(pickle, platform)).map(({ id }) => id),
      mayBeEmpty: isIdle,
    });
    this.print(supervisor.secrets.mask(openingLines(this.facts, selected.length)));
    if (!isIdle) await infrastructure.start();
  }

  note(facts: Partial<RunFacts>): void {
    this.facts = { ...this.facts, ...facts };
    this.log?.writeFacts(this.facts);
  }

  /** Has the workers give up their scenarios and clean up. */
  interrupt(): void {
    if (!this.finished) markInterrupted(this.plan.scratch);
    this.note({ interrupted: true });
  }

  /** Stops everything and writes the reports. Returns whether the run is a success. */
  finish(): Promise<boolean> {
    return (this.finished ??= (async () => {
      const { profile } = this.plan;
      await endSessions(this.plan, this.facts.interrupted ? INTERRUPTED_END_MS : profile.timeouts.command);
      this.note({ endedAt: Date.now() });
      this.log?.close();
      const stopped = this.supervisor.stop();
      if (!this.folder) return stopped.then(() => !this.facts.problem);
      const [results] = await Promise.all([writeReports([this.folder], this.folder), stopped]);
      this.print(closingLines(results, this.folder));
      return results.succeeded;
    })());
  }

  mask(text: string): string {
    return this.supervisor.secrets.mask(text);
  }
}

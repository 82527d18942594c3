import { randomBytes, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Pickle } from '@cucumber/messages';
import { preloadClient } from '../appium/client';
import { wiringProblems } from '../container/wiring';
import type { CommandLine } from './cucumber/command-line';
import type { FeaturePaths } from './cucumber/feature-paths';
import { hasOwnBeforeAll } from './cucumber/own-hooks';
import { requestedVersion } from '../devices/device-filters';
import { KeepAlive } from '../devices/keep-alive';
import { RunSessions } from '../devices/run-sessions';
import { SessionPool } from '../devices/session-pool';
import { refuse } from '../errors';
import { ownProgram } from '../processes/own-program';
import { Supervisor } from '../processes/supervisor';
import { checkProtection, loadProfile } from '../profile/load-profile';
import type { LoadedProfile } from '../profile/load-profile';
import { openReportFolder } from '../report/report-folder';
import type { Results } from '../report/results';
import { factsOf } from '../report/run-facts';
import { problemMessage } from '../report/run-problems';
import { BUILT_IN } from './scenario';
import { missingLocators, overrideProblems } from './check-overrides';
import { hosting } from './host';
import { Infrastructure } from './infrastructure';
import { RunOutput } from './run-output';
import { markInterrupted, notedProblems, publishPlan } from './run-plan';
import type { RunPlan } from './run-plan';
import { checkSelection } from './selection';
import { devicesNeeded, doubtfulTags, runsOn } from './tags';

/** How long a run that is cut short waits for a session to end, or to finish opening. */
const SESSION_GRACE_MS = 1500;

/** One run, from its profile to its reports. */
export class Run {
  readonly loaded: LoadedProfile;
  readonly output: RunOutput;
  private readonly supervisor: Supervisor;
  private plan: RunPlan;
  private keepAlive?: KeepAlive;
  private opening?: Promise<void>;
  private finished?: Promise<Results>;

  constructor(
    root: string,
    private readonly line: CommandLine,
  ) {
    const { names: profiles, profile, secrets: given } = (this.loaded = loadProfile(root, line.profiles, process.env));
    const asked = process.env.TANDEM_REPORT_DIR;
    const { host } = hosting;
    // Each of a host's rounds replaces the last one's report, even one that runs its failure again.
    const rerun = host && !line.isRerun ? [] : line.paths;
    const folder = line.dryRun && !asked ? undefined : openReportFolder(root, profiles, asked, rerun);
    const { scratch, secrets, secretsFile } = (this.supervisor = new Supervisor(folder, host?.secretsFile));
    for (const secret of given) secrets.add(secret);
    secrets.addNamed(line.worldParameters);

    const seed = process.env.TANDEM_SEED || randomBytes(4).toString('hex');
    const { platform, app, failOnFlaky, links: tagLinks } = profile;
    const { strict, dryRun, failFast, flags } = line;
    const facts = {
      id: randomUUID(),
      profiles,
      flags,
      tagLinks,
      platform,
      appId: app.id,
      seed,
      strict,
      dryRun,
      failFast,
      failOnFlaky,
    };
    const unknownYet = { devices: [], elsewhere: [], warnings: [], links: [] };
    this.output = new RunOutput(
      { formatVersion: 1, startedAt: Date.now(), ...facts, ...unknownYet },
      folder,
      secrets,
      line.takesStdout,
    );
    publishPlan(
      (this.plan = {
        id: facts.id,
        profile,
        profiles,
        isUnattended: host && !host.isAttended,
        seed,
        strict,
        pid: process.pid,
        scratch,
        secretsFile,
        folder,
        appiumUrl: '',
        devices: [],
      }),
    );
    // As late as can be: the file of problems goes with the scratch folder.
    this.supervisor.onStop(() => {
      for (const problem of notedProblems(scratch)) this.output.record(problemMessage(problem));
    });
    this.supervisor.onSuddenEnd(ownProgram(require.resolve('./finish-killed-run')));
  }

  /** Checks all that can be checked, then starts what the scenarios need. */
  async prepare(all: readonly Pickle[], filtered: readonly Pickle[], paths: FeaturePaths): Promise<void> {
    const { line, loaded, supervisor, output } = this;
    const { platform } = loaded.profile;
    for (const warning of [...loaded.warnings, ...doubtfulTags(all)]) output.warn(warning);
    if (!line.dryRun) checkProtection(loaded);
    checkSelection(all, filtered, loaded.profile, line);
    // A shard is meant to leave scenarios out.
    await paths.check(all, line.isShard ? all : filtered, (warning) => output.warn(warning));
    const target = { platform, version: requestedVersion(loaded.profile) };
    refuse(wiringProblems(target, BUILT_IN));
    refuse([...overrideProblems(loaded), ...missingLocators(loaded, target)]);

    const selected = filtered.filter((pickle) => runsOn(pickle, platform));
    const isIdle = line.dryRun || selected.length === 0;
    const perScenario = isIdle ? 0 : Math.max(...selected.map(devicesNeeded));
    const demand = { workers: perScenario > 0 ? line.workers : 0, perScenario };
    const needs = { ...demand, profile: loaded.profile, title: loaded.names.join(' + '), supervisor };
    const loan = isIdle ? undefined : await hosting.host?.borrow(demand);
    const ready = loan ?? (await Infrastructure.plan({ ...needs, warn: (text) => output.warn(text) }));
    const infrastructure = ready instanceof Infrastructure ? ready : undefined;
    const { profile, devices, appiumUrl, network } = ready;
    for (const version of new Set(devices.map((device) => device.version)))
      refuse(wiringProblems({ platform, version }, BUILT_IN));

    output.note({
      appId: devices[0]?.appId ?? profile.app.id,
      backend: isIdle ? loaded.profile.api.baseUrl : profile.api.baseUrl,
      devices: devices.filter(({ spareLease }) => !spareLease).map(factsOf),
      elsewhere: filtered.filter((pickle) => !runsOn(pickle, platform)).map(({ id }) => id),
      mayBeEmpty: isIdle,
    });
    output.open(selected.length);
    // A cloud's session is paid for, and a hook may ready the app or the device.
    const mayOpenAhead = infrastructure?.isRemote === false && !hasOwnBeforeAll();
    const ahead = mayOpenAhead && selected.filter(devicesNeeded).length >= line.workers ? demand.workers : 0;
    const onDevicesUp = (): void => {
      if (this.finished) return;
      publishPlan((this.plan = { ...this.plan, profile, devices: ready.devices, appiumUrl, network, ...loan }));
      if (infrastructure?.isRemote) this.keepAlive = new KeepAlive(this.plan);
      if (ahead > 0) this.opening = new SessionPool(this.plan, 0).openAhead(ahead);
    };
    const client = (demand.workers === 1 || ahead > 0) && preloadClient();
    if (isIdle || !infrastructure) onDevicesUp();
    await Promise.all([client, !isIdle && infrastructure?.start(onDevicesUp)]);
  }

  get folder(): string | undefined {
    return this.plan.folder;
  }

  /** Has the workers give up their scenarios and clean up. */
  interrupt(): void {
    if (this.finished) return;
    markInterrupted(this.plan.scratch);
    this.output.note({ interrupted: true });
  }

  /** Stops everything and writes the reports. */
  finish(): Promise<Results> {
    return (this.finished ??= (async () => {
      const { plan, output } = this;
      const { interrupted } = output.facts;
      const sessions = new RunSessions(plan, interrupted ? SESSION_GRACE_MS : undefined);
      await this.keepAlive?.stop();
      // One that is still opening goes with the run's own server.
      await Promise.race([this.opening, sleep(SESSION_GRACE_MS, undefined, { ref: false })]);
      await sessions.endAll(interrupted ? 'The run was interrupted' : undefined);
      const links = await sessions.links((warning) => output.warn(warning));
      await this.supervisor.stop();
      output.note({ links, endedAt: Date.now() });
      // A round of work in progress is no news to anybody, and no part of a scenario's history.
      const { profile } = plan;
      const history = join(plan.lenderFolder ?? plan.folder ?? plan.scratch, 'history');
      const quiet = { ...profile, notify: { when: profile.notify.when }, report: { ...profile.report, history } };
      return output.close(hosting.host ? quiet : profile, this.line);
    })());
  }
}

import type { Server } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { attribute, rectOf, toXml } from '../../page-source';
import type { PageNode, Strategy } from '../../page-source';
import { automationServer, ProtocolError } from '../automation-server';
import type { Body } from '../automation-server';
import { charge } from '../costs';
import type { Work } from '../costs';
import { attributesIn, elementReply, firstOf } from '../native-tree';
import { selectText } from '../page/input';
import type { Phone } from '../phone';
import { screenshot } from '../screenshot';
import type { SystemDialog } from '../system-dialog';
import { perform, tap } from '../touch';
import { readIosScreen } from './tree';

const STRATEGIES: Record<string, Strategy> = {
  id: 'accessibility id',
  'accessibility id': 'accessibility id',
  'predicate string': '-ios predicate string',
  'class chain': '-ios class chain',
  'class name': 'class name',
  xpath: 'xpath',
};

const CONTROL_KEYS: Partial<Record<string, string>> = {
  '\n': 'Enter',
  '\r': 'Enter',
  '\t': 'Tab',
  '\b': 'Backspace',
  '\x7f': 'Delete',
};
/** A page that can be zoomed holds a tap back for 300 ms, to see whether a second follows. */
const FOCUS_MS = 600;
/** Each takes a question to the app, for each node. */
const ASKED_FOR = ['visible', 'accessible'];
const AGENT = 'com.facebook.WebDriverAgentRunner.xctrunner';

function field(node: PageNode, requested: string): unknown {
  const name = requested === 'name' ? 'type' : requested.replace('attribute/', '').replace('displayed', 'visible');
  if (name === 'rect') return rectOf(node);
  if (name === 'text') return attribute(node, 'value') ?? attribute(node, 'label');
  if (name === 'selected') return attribute(node, 'traits')?.includes('Selected');
  return ['enabled', 'visible', 'accessible'].includes(name) ? attribute(node, name) === 'true' : attribute(node, name);
}

/** The HTTP server that the XCUITest driver runs on an iPhone. */
export function webDriverAgent(phone: Phone): Server {
  const { surroundings } = phone;
  let settings: Body = {};
  /** An iPhone keeps its clipboard from an app that is not in front. */
  let isAgentInFront = false;
  /** Whatever reads the screen pays for a snapshot of all of it, and for what `more` says it does with each node. */
  const read = async (more?: (nodes: number) => Work) => {
    const tree = await readIosScreen(phone, settings);
    const springboard = Number(more !== undefined && settings.respectSystemAlerts === true);
    await charge(phone.options, { node: tree.size, springboard, ...more?.(tree.size) });
    return tree;
  };
  const element = async (id: string) => (await read()).element(id);

  const find = async (body: Body, scope?: string): Promise<object[]> => {
    const using = STRATEGIES[String(body.using)];
    if (!using) throw new ProtocolError('invalid selector', `Invalid locator requested: ${String(body.using)}`);
    const value = String(body.value);
    const named = ASKED_FOR.filter((it) => (using === 'xpath' ? attributesIn(value) : value.split(/\W/)).includes(it));
    const tree = await read((n) => ({ [using === 'xpath' ? 'xpath' : 'comparison']: n, question: n * named.length }));
    const found = tree.find({ using, value }, scope);
    return found.map(({ id, node }) => elementReply(id, settings, (name) => field(node, name)));
  };

  const source = async (query: Body): Promise<string> => {
    const excluded = (query.excluded_attributes as string | undefined)?.split(',') ?? [];
    const { root } = await read((n) => ({ question: n * ASKED_FOR.filter((it) => !excluded.includes(it)).length }));
    const xml = excluded.reduce((rest, name) => rest.replace(new RegExp(` ${name}="[^"]*"`, 'g'), ''), toXml(root));
    return xml.replace(/\n(.*)/s, '<AppiumAUT>$1</AppiumAUT>');
  };

  /** Keys go to whatever has the focus, which a tap on the element was meant to give it. */
  const focus = async (id: string): Promise<void> => {
    const { web, target } = await element(id);
    if (!web?.focused) await tap(phone, target);
    const deadline = Date.now() + FOCUS_MS;
    let scene = await phone.look();
    while (scene.editing?.key !== web?.key && Date.now() < deadline) scene = await sleep(30).then(() => phone.look());
    if (!scene.keyboard) throw new ProtocolError('invalid element state', 'Keyboard is not present');
  };

  const active = async (): Promise<object> => {
    const { editing } = await phone.look();
    const found = editing ? (await read()).findWeb(editing) : [];
    return firstOf(found.map(({ id, node }) => elementReply(id, settings, (name) => field(node, name))));
  };

  const alert = async (): Promise<SystemDialog> => {
    if (phone.options.costs === 'phone') await read();
    const { dialog } = await phone.look();
    if (dialog && dialog.content.kind !== 'options') return dialog;
    throw new ProtocolError('no such alert', 'An attempt was made to operate on a modal dialog when one was not open');
  };

  /** Without a name, WebDriverAgent goes by position, whatever the button says. */
  const press = async ({ name }: Body, position: number): Promise<void> => {
    const dialog = await alert();
    const { buttons } = dialog.content;
    const button = name ? buttons.find(({ label }) => label === name) : buttons.at(position);
    if (!button)
      throw new ProtocolError('invalid element state', `Failed to find button with label ${JSON.stringify(name)}`);
    dialog.close(button);
  };

  const installed = ({ bundleId }: Body): void => {
    if (bundleId !== phone.options.appId) throw new Error(`Application ${JSON.stringify(bundleId)} is not installed`);
  };

  const launch = async (body: Body): Promise<void> => {
    isAgentInFront = body.bundleId === AGENT;
    if (isAgentInFront) return phone.moveApp(false);
    installed(body);
    const args = (body.arguments ?? []) as string[];
    const named = args.flatMap((it, at) => (it.startsWith('-') ? [[it.slice(1), args[at + 1]] as const] : []));
    const values = { ...(body.environment as object | undefined), ...Object.fromEntries(named) };
    if (!phone.webView) phone.locale = values.AppleLanguages?.slice(1, -1) ?? 'en-US';
    await phone.launch({ url: body.url as string | undefined, values });
  };

  return automationServer(
    phone,
    {
      'GET /status': () => ({
        ready: true,
        state: 'success',
        os: { name: 'iOS', version: phone.options.version },
        build: {},
      }),
      'GET /appium/settings': () => settings,
      'POST /appium/settings': (body) => Object.assign(settings, body.settings),
      'GET /window/rect': () => phone.screen,
      'GET /wda/screen': () => ({
        screenSize: { width: phone.screen.width, height: phone.screen.height },
        statusBarSize: { width: phone.screen.width, height: phone.model.statusBar },
        scale: phone.model.scale,
      }),
      'GET /source': source,
      'GET /screenshot': () => screenshot(phone),
      'POST /elements': (body) => find(body),
      'POST /element': async (body) => firstOf(await find(body)),
      'POST /element/:id/elements': find,
      'POST /element/:id/element': async (body, id) => firstOf(await find(body, id)),
      'POST /element/:id/click': async (_, id) => tap(phone, (await element(id)).target),
      'POST /element/:id/value': async (body, id) => {
        await focus(id);
        const text = phone.chaos.mistype((body.value as string[]).join(''));
        await charge(phone.options, { key: text.length });
        for (const character of text) await phone.press(CONTROL_KEYS[character] ?? character);
      },
      'POST /element/:id/clear': async (_, id) => {
        // WebDriverAgent does not even tap a field that is empty.
        if (!(await element(id)).web?.value) return;
        await focus(id);
        await phone.webView?.runOn((await phone.look()).editing?.domId, selectText);
        await phone.press('Backspace');
      },
      'GET /element/active': active,
      'GET /element/:id/(text|rect|name|enabled|displayed|attribute/.+)': async (_, id, name) =>
        field((await element(id)).node, name),
      'POST /actions': async (body) => {
        await charge(phone.options, { springboard: Number(settings.respectSystemAlerts === true) });
        await perform(phone, body.actions, 1);
      },
      'GET /alert/text': async () => (await alert()).content.message,
      'GET /wda/alert/buttons': async () => (await alert()).content.buttons.map(({ label }) => label),
      'POST /alert/accept': (body) => press(body, -1),
      'POST /alert/dismiss': (body) => press(body, 0),
      'POST /wda/keyboard/dismiss': async () => {
        // It can only press a key, and a web form's keyboard has none that closes it.
        if ((await phone.look()).keyboard)
          throw new ProtocolError('invalid element state', 'Did not know how to dismiss the keyboard');
      },
      'POST /wda/apps/launch': launch,
      'POST /wda/apps/activate': launch,
      'POST /url': launch,
      'POST /wda/apps/terminate': async (body) => {
        installed(body);
        const wasRunning = phone.webView !== undefined;
        await phone.stop();
        return wasRunning;
      },
      'POST /wda/apps/state': (body) => (installed(body), phone.inFront ? 4 : phone.webView ? 3 : 1),
      'POST /wda/deactivateApp': async (body) => {
        await phone.moveApp(false);
        await sleep(Number(body.duration) * 1000);
        await phone.launch();
      },
      'POST /wda/simulatedLocation': ({ latitude, longitude }) =>
        void (surroundings.mockPlace = { latitude: Number(latitude), longitude: Number(longitude) }),
      'DELETE /wda/simulatedLocation': () => (surroundings.mockPlace = undefined),
      'GET /wda/device/info': () => ({
        isSimulator: false,
        userInterfaceStyle: surroundings.isDark ? 'dark' : 'light',
      }),
      'POST /wda/device/appearance': ({ name }) => phone.setDark(name === 'dark'),
      'POST /wda/getPasteboard': () => Buffer.from(isAgentInFront ? surroundings.clipboard : '').toString('base64'),
      'POST /wda/setPasteboard': ({ content }) => {
        if (isAgentInFront) surroundings.clipboard = Buffer.from(String(content), 'base64').toString();
      },
      'GET /orientation': () => (phone.landscape ? 'LANDSCAPE' : 'PORTRAIT'),
      'POST /orientation': (body) => phone.rotate(body.orientation === 'LANDSCAPE'),
    },
    () => (settings = {}),
  );
}

import type { Server } from 'node:http';
import { attribute, rectOf, toXml } from '../../page-source';
import type { PageNode, Strategy } from '../../page-source';
import { takesText } from '../accessibility/web-node';
import { automationServer, ProtocolError } from '../automation-server';
import type { Body } from '../automation-server';
import { charge } from '../costs';
import { attributesIn, elementReply, firstOf, responseFields } from '../native-tree';
import type { Phone } from '../phone';
import { screenshot } from '../screenshot';
import { perform, tap } from '../touch';
import { KeyActions, performKeys, pressKey } from './keys';
import { apiLevel } from './shell';
import { AndroidScreen } from './tree';

const STRATEGIES = ['id', 'xpath', 'accessibility id', 'class name', '-android uiautomator'];

/** The HTTP server that the UiAutomator2 driver installs on a phone. */
export function uiautomator2Server(phone: Phone, onSessionEnd: () => void): Server {
  const { scale, statusBar } = phone.model;
  let settings: Body = {};
  const screen = new AndroidScreen(phone, () => settings);

  const element = async (id: string) => {
    await charge(phone.options, { node: 1 });
    return (await screen.read()).element(id);
  };

  const source = async (): Promise<string> => {
    const { root, size } = await screen.read();
    const xml = toXml(root);
    await charge(phone.options, { node: size, attribute: xml.split('="').length });
    return xml;
  };

  const field = (node: PageNode, name: string): unknown => {
    if (name !== 'text' && node.tagName === 'android.widget.Toast') {
      throw new ProtocolError('stale element reference', 'androidx.test.uiautomator.StaleObjectException');
    }
    return name === 'rect'
      ? rectOf(node)
      : attribute(node, name === 'name' ? 'content-desc' : name.replace('attribute/', ''));
  };

  const find = async ({ strategy, selector, context }: Body, most = Infinity): Promise<object[]> => {
    if (!STRATEGIES.includes(String(strategy))) {
      throw new ProtocolError('invalid selector', `Selector strategy '${String(strategy)}' is not supported`);
    }
    const value = String(selector);
    const tree = await screen.read();
    // The server completes a bare id with the app's package, and so misses the bare ids of web content.
    const completes = !settings.disableIdLocatorAutocompletion && !value.includes(':id/');
    const fullId = completes ? `${phone.options.appId}:id/${value}` : value;
    const found = tree
      .find({ using: strategy as Strategy, value }, context as string | undefined)
      .filter(({ node }) => strategy !== 'id' || attribute(node, 'resource-id') === fullId)
      .slice(0, most);
    const [{ size }, isXPath] = [tree, strategy === 'xpath'];
    // A UiSelector searches once for each match and once more. The others but XPath search again if nothing matches.
    const walks = strategy === '-android uiautomator' ? Math.min(most, found.length + 1) : isXPath || found[0] ? 1 : 2;
    await charge(phone.options, {
      node: walks * size + found.length * responseFields(settings).length,
      ...(isXPath && { xpath: size, attribute: size * attributesIn(value).length }),
    });
    return found.map(({ id, node }) => elementReply(id, settings, (name) => field(node, name)));
  };

  const setText = async (id: string, text: string, replace: boolean): Promise<void> => {
    const { web } = await element(id);
    if (!web || !takesText(web)) {
      throw new ProtocolError('invalid element state', `Cannot set the element to '${text}'`);
    }
    // The server takes a backslash and an n at the end of the text for the Enter key.
    const submits = text.endsWith('\\n');
    const typed = phone.chaos.mistype(submits ? text.replaceAll('\\n', '') : text);
    await phone.setValue(web, (replace ? '' : web.value) + typed);
    if (submits) await phone.press('Enter');
  };

  const orientation = (): string => (phone.landscape ? 'LANDSCAPE' : 'PORTRAIT');

  return automationServer(
    phone,
    {
      'GET /status': () => ({ ready: true, message: 'UiAutomator2 Server is ready to accept commands' }),
      'GET /appium/settings': () => settings,
      'POST /appium/settings': (body) => void Object.assign(settings, body.settings),
      'GET /appium/device/pixel_ratio': () => scale,
      'GET /appium/device/system_bars': () => ({ statusBar: statusBar * scale }),
      'GET /appium/device/info': () => ({
        manufacturer: 'Tandem',
        model: 'Virtual Android',
        locale: phone.locale.replace('-', '_'),
        apiVersion: String(apiLevel(phone)),
        platformVersion: phone.options.version,
        displayDensity: 160 * scale,
        realDisplaySize: `${phone.model.width * scale}x${phone.model.height * scale}`,
      }),
      'GET /window/current/size': () => ({ width: phone.screen.width * scale, height: phone.screen.height * scale }),
      'GET /source': source,
      'GET /screenshot': () => screenshot(phone),
      'POST /elements': (body) => find(body),
      'POST /element': async (body) => firstOf(await find(body, 1)),
      'POST /element/:id/click': async (_, id) => tap(phone, (await element(id)).target),
      'POST /element/:id/value': (body, id) => setText(id, String(body.text), body.replace === true),
      'POST /element/:id/clear': (_, id) => setText(id, '', true),
      'GET /element/:id/(text|rect|name|attribute/.+)': async (_, id, name) => field((await element(id)).node, name),
      'POST /actions': ({ actions }) => {
        const keys = KeyActions.safeParse(actions).data;
        return keys ? performKeys(phone, keys) : perform(phone, actions, scale);
      },
      'POST /back': () => phone.back(),
      'POST /appium/device/press_keycode': ({ keycode, metastate = 0 }) =>
        pressKey(phone, Number(keycode), Number(metastate)),
      'POST /appium/device/set_clipboard': ({ content }) =>
        void (phone.surroundings.clipboard = Buffer.from(String(content), 'base64').toString()),
      'GET /orientation': orientation,
      'POST /orientation': (body) => phone.rotate(body.orientation === 'LANDSCAPE').then(orientation),
    },
    (open) => {
      settings = {};
      if (!open) onSessionEnd();
    },
  );
}

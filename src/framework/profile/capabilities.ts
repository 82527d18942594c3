export type Capabilities = Record<string, unknown>;

const W3C = [
  'platformName',
  'browserName',
  'browserVersion',
  'acceptInsecureCerts',
  'pageLoadStrategy',
  'proxy',
  'setWindowRect',
  'timeouts',
  'strictFileInteractability',
  'unhandledPromptBehavior',
  'webSocketUrl',
];

/** The one spelling of a capability's name, under which it layers and is sent. */
export function capabilityName(name: string): string {
  return name.includes(':') || W3C.includes(name) ? name : `appium:${name}`;
}

export function withPrefixes(capabilities: Capabilities): Capabilities {
  return Object.fromEntries(Object.entries(capabilities).map(([name, value]) => [capabilityName(name), value]));
}

// Raw WebDriver calls, with no client library.
const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';
let base = process.env.APPIUM_URL;

async function send(method, path, body) {
  const request = { method, headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const { value } = await (await fetch(base + path, request)).json();
  if (value?.error) throw new Error(`${path}: ${value.message}`);
  return value;
}

const post = (path, body = {}) => send('POST', path, body);

async function findAll(xpath, parent) {
  const matches = await post(`${parent ? `/element/${parent}` : ''}/elements`, { using: 'xpath', value: xpath });
  return matches.map((match) => match[ELEMENT]);
}

/** Asks again at once if the app has not drawn it yet, which no client could avoid. */
async function find(xpath) {
  for (;;) {
    const [id] = await findAll(xpath);
    if (id) return id;
  }
}

const mobile = (name, args) => post('/execute/sync', { script: `mobile: ${name}`, args: [args] });
const click = (id) => post(`/element/${id}/click`);

module.exports = {
  post,
  find,
  findAll,
  mobile,
  click,
  get: (path) => send('GET', path),
  tap: async (xpath) => click(await find(xpath)),
  fill: async (xpath, text) => mobile('replaceElementValue', { elementId: await find(xpath), text }),
  close: () => send('DELETE', ''),
  async open() {
    const alwaysMatch = { ...JSON.parse(process.env.CAPABILITIES), 'appium:autoLaunch': false };
    base += `/session/${(await post('/session', { capabilities: { alwaysMatch } })).sessionId}`;
  },
};

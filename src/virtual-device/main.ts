import { createServer } from 'node:http';
import { adbDaemon } from './android/adb-daemon';
import { Chaos } from './chaos';
import { launchChromium } from './chromium';
import { listen, serveFolder } from './http';
import { webDriverAgent } from './ios/web-driver-agent';
import type { VirtualDeviceOptions } from './options';
import { Phone } from './phone';

async function main(options: VirtualDeviceOptions): Promise<void> {
  const chaos = new Chaos(options.chaosSeed);
  const browser = await launchChromium(options);
  const appUrl = /^https?:/.test(options.web) ? options.web : await serveFolder(options.web);
  const phone = new Phone(options, browser, appUrl, chaos);

  browser.on('disconnected', () => process.exit());
  process.once('SIGTERM', () => {
    if (chaos.enabled) console.log(chaos.summary());
    // Playwright ends the browser and removes its profile on the way out.
    process.exit();
  });

  await listen(options.platform === 'android' ? adbDaemon(phone) : webDriverAgent(phone), options.port);
  const control = createServer((request, response) => {
    if (request.method !== 'POST' || request.url !== '/wipe') return void response.writeHead(404).end();
    phone.wipe().then(
      () => response.end(),
      (error: unknown) => response.writeHead(500).end(String(error)),
    );
  });
  await listen(control, options.controlPort);
  console.log(`${options.id} is ready`);
}

main(JSON.parse(process.argv[2] ?? '') as VirtualDeviceOptions).catch((error: unknown) => {
  console.error((error as Error).message);
  process.exit(1);
});

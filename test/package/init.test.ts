import assert from 'node:assert/strict';
import { copyFileSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { APIDEMOS_APK, ipa } from '../support/apps';
import { counts, cucumber, ROOT, tandem, temporaryFolder, writeFiles } from '../support/project';
import { filesIn } from '../support/report';

const MANIFEST = '{\n\t"name": "mine",\n\t"scripts": { "app:ios": "own" },\n\t"dependencies": { "zod": "4.1.0" }\n}';

describe('tandem init', () => {
  it("writes the repository's own sample, adds to what the project has, and never overwrites", async () => {
    const folder = temporaryFolder({ 'package.json': MANIFEST, '.gitignore': 'mine\r\n.env' });
    assert.equal((await tandem('init', folder)).code, 0);
    const { 'package.json': manifest = '', '.gitignore': ignored, ...written } = filesIn(folder);
    for (const [file, text] of Object.entries(written))
      assert.equal(text, readFileSync(join(ROOT, file), 'utf8'), file);
    assert.deepEqual(
      ['.github/workflows/nightly.yml', 'apps/shop/www/app.js'].map((file) => file in written),
      [true, false],
    );
    assert.match(String(ignored), /^mine\r\n.env\nnode_modules\/\nreports\/\ngrid-nodes\/\napps/);
    assert.match(manifest, /^\t\t"app:ios": "own"[^]*"zod": "4.1.0"[^]*"#tandem": "tandem-bdd"[^]*"esbuild"/m);
    assert.equal(manifest.match(/"zod"/g)?.length, 1);

    const taken = temporaryFolder({ 'package.json': MANIFEST, 'profiles/ios.yaml': 'mine' });
    assert.equal(
      (await tandem('init', taken)).output,
      'Nothing was written, because these exist:\n  profiles/ios.yaml\n',
    );
    assert.deepEqual(filesIn(taken), { 'package.json': MANIFEST, 'profiles/ios.yaml': 'mine' });
  });

  it('writes a bare suite for builds, whose one scenario launches the app', async () => {
    const folder = temporaryFolder({ 'package.json': '{}', 'My ${APP}.ipa': ipa('a.shop') });
    copyFileSync(APIDEMOS_APK, join(folder, 'demo.apk'));
    assert.equal((await tandem(['init', '--app', 'demo.apk', '--app', 'My ${APP}.ipa'], folder)).code, 0);
    assert.match((await tandem('config -p android', folder)).stdout, /app.id +io.appium.android.apis /);
    assert.match((await tandem('config -p ios', folder)).stdout, /app.id +a.shop .*\napp.path +My \$\{APP\}.ipa /);

    writeFiles(folder, {
      'profiles/web.yaml': 'app: { web: www }',
      'www/index.html': 'Hello',
      'node_modules/.keep': '',
    });
    symlinkSync(ROOT, join(folder, 'node_modules/tandem-bdd'));
    symlinkSync(join(ROOT, 'node_modules/@cucumber'), join(folder, 'node_modules/@cucumber'));
    for (const platform of ['android', 'ios']) {
      const run = await cucumber(`-p ${platform} -p web -p smoke`, folder);
      assert.deepEqual(run.summary.counts, counts({ passed: 1 }), run.output);
    }
  });

  it('explains a project or an app that will not do, and writes nothing', async () => {
    const cases: [manifest: string, args: string, RegExp][] = [
      ['{', 'init', /^No package.json could be read.*\n.*npm init -y/],
      ['{ "type": "module" }', 'init', /a suite is CommonJS/],
      ['{}', 'init --app none.apk', /^The app none.apk does not exist/],
    ];
    for (const [manifest, args, message] of cases) {
      const folder = temporaryFolder({ 'package.json': manifest });
      assert.match((await tandem(args, folder)).output, message);
      assert.deepEqual(readdirSync(folder), ['package.json']);
    }
  });
});

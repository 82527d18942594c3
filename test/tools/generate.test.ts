import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { partsOf } from '../../src/cli/generate/parts';
import { sourceFiles } from '../../src/cli/generate/source-files';
import { readPageSource } from '../../src/cli/page-source-file';
import type { ConcreteClass } from '../../src/framework/container/declarations';
import { ProfileSchema } from '../../src/framework/profile/schema';
import { declaredIn, screenOffline } from '../../src/framework/ui/catalogue';
import { project, ROOT, tandem, writeFiles } from '../support/project';
import { needsRecordings, RECORDINGS } from '../support/recordings';

const SIZE = 'x="0" y="0" width="300" height="40"';
const row = (title: string): string =>
  `<node class="android.widget.LinearLayout" clickable="true"><node class="android.widget.TextView" resource-id="a:id/title" text="${title}"/></node>`;
const cell = (title: string): string =>
  `<XCUIElementTypeCell type="XCUIElementTypeCell" ${SIZE}><XCUIElementTypeStaticText type="XCUIElementTypeStaticText" ${SIZE} name="${title}" label="${title}"/></XCUIElementTypeCell>`;
const SOURCES = {
  'a.xml': `<hierarchy><node class="android.widget.EditText" resource-id="a:id/et_search"/><node class="android.widget.Button" text="保存"/>
    <node class="android.widget.Button" text="Device"/><node class="android.widget.ListView">${row('One')}${row('Two')}</node></hierarchy>`,
  'i.xml': `<XCUIElementTypeApplication><XCUIElementTypeButton type="XCUIElementTypeButton" name="保存" label="保存"/>
    <XCUIElementTypeSearchField type="XCUIElementTypeSearchField"/><XCUIElementTypeTable>${cell('One')}${cell('Two')}</XCUIElementTypeTable></XCUIElementTypeApplication>`,
};

describe('tandem generate screen', () => {
  it('pairs elements across platforms, names them, makes lists of rows, and never overwrites', async () => {
    const folder = project(SOURCES);
    const read = (file: string): string => readFileSync(join(folder, 'src/suite/screens', file), 'utf8');
    assert.match(
      (await tandem('generate screen OrderHistory i.xml a.xml', folder)).output,
      /Android only, .*: deviceButton\n/,
    );
    assert.match(read('android/order-history.screen.ts'), /search = .*, \{ landmark: true \}\);/);
    assert.match(
      read('order-history.screen.ts'),
      /title = this.text\(\{ android: by.id\('title'\), ios: by.role\('text'\).nth\(0\) \}\)/,
    );
    assert.match(
      read('order-history.screen.ts'),
      /class OrderHistoryScreen extends Screen \{\n.* search: Input;\n.* 保存: Button;\n.* rows: List<OrderHistoryRow>;\n\}/,
    );
    assert.match(
      read('android/order-history.screen.ts'),
      /readonly deviceButton = this.button\(by.role\('button', 'Device'\)\)/,
    );

    writeFiles(folder, { 'src/suite/screens/ios/cart.screen.ts': 'mine' });
    const again = await tandem('generate screen cart a.xml i.xml', folder);
    assert.deepEqual(
      [again.code, read('ios/cart.screen.ts'), existsSync(join(folder, 'src/suite/screens/cart.screen.ts'))],
      [1, 'mine', false],
    );
    assert.match((await tandem('generate screen ../x a.xml', folder)).output, /cannot name a screen/);
  });

  it(
    'writes, for every recording, screens that compile and locators that match exactly their own elements',
    needsRecordings,
    async () => {
      const names = readdirSync(RECORDINGS).filter((name) => name.endsWith('.xml'));
      const [androids = [], iphones = []] = ['android', 'ios'].map((platform) =>
        names.filter((name) => name.startsWith(platform)),
      );
      const folder = project({
        'tsconfig.json': JSON.stringify({
          extends: join(ROOT, 'tsconfig.json'),
          include: ['generated', join(ROOT, 'src/**/*.d.ts')],
        }),
      });
      const checked = new Set<string>();

      for (const [index, name] of androids.entries()) {
        const files = { android: name, ios: iphones[index % iphones.length] ?? '' };
        const readings = {
          android: readPageSource(join(RECORDINGS, files.android)),
          ios: readPageSource(join(RECORDINGS, files.ios)),
        };
        const parts = { android: await partsOf(readings.android), ios: await partsOf(readings.ios) };
        writeFiles(join(folder, 'generated'), sourceFiles(`S${index}Screen`, `s${index}`, parts));

        for (const platform of ['android', 'ios'] as const) {
          const { snapshot, setting } = readings[platform];
          const [type] = Object.values(
            createRequire(__filename)(join(folder, `generated/${platform}/s${index}.ts`)) as Record<
              string,
              ConcreteClass
            >,
          );
          const screen = screenOffline(type as ConcreteClass, ProfileSchema.parse({}), setting);
          const found = await Promise.all(
            declaredIn(screen)
              .filter(({ parent }) => parent === screen)
              .map((it) => it.matches(snapshot)),
          );
          const places = (groups: (readonly unknown[])[]): string[] =>
            groups.map((nodes) => nodes.map((it) => readings[platform].nodes.indexOf(it as never)).join()).sort();
          assert.ok(parts[platform].length > 0, files[platform]);
          assert.deepEqual(
            places(found.map((matches) => matches.map((it) => snapshot.nodeOf(it)))),
            places(parts[platform].map(({ nodes }) => nodes)),
            files[platform],
          );
          checked.add(files[platform]);
        }
      }
      assert.equal(checked.size, names.length);
      const compiled = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', folder], {
        encoding: 'utf8',
      });
      assert.equal(compiled.stdout, '');
    },
  );
});

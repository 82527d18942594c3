// Bundles the shop's UI into www/app.js. SHOP_API_URL points it at another backend.
const { renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { buildSync } = require('esbuild');

const target = join(__dirname, 'www', 'app.js');
const { outputFiles } = buildSync({
  entryPoints: [join(__dirname, 'src', 'main.ts')],
  define: { API_URL: JSON.stringify(process.env.SHOP_API_URL || 'http://localhost:4010') },
  bundle: true,
  target: ['chrome90', 'safari15'],
  write: false,
});

// Another run may be serving the file at this moment.
writeFileSync(`${target}.${process.pid}`, outputFiles[0].contents);
renameSync(`${target}.${process.pid}`, target);

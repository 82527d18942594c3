import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Markup, markup } from '../markup';

/** A whole page that needs no other file for its looks. */
export function page(title: string, body: Markup): string {
  const style = new Markup(readFileSync(join(__dirname, 'page.css'), 'utf8'));
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${style}</style>
${body}
</html>
`.source;
}

import { markup } from '../markup';
import type { Markup } from '../markup';
import type { Evidence } from '../results';

/** For a page one folder below the report's own. */
export function evidenceMarkup({ title, mediaType, text, file }: Evidence): Markup {
  if (!file) {
    const isShort = !text?.includes('\n');
    return isShort
      ? markup`<p><b>${title}:</b> ${text}</p>`
      : markup`<details><summary>${title}</summary><pre>${text}</pre></details>`;
  }
  const href = `../${file}`;
  if (/\.(png|jpg)$/.test(file)) {
    return markup`<figure><a href="${href}"><img src="${href}" alt="${title}" loading="lazy"></a><figcaption>${title}</figcaption></figure>`;
  }
  if (mediaType.startsWith('video/')) {
    return markup`<figure><video src="${href}" controls preload="none"></video><figcaption>${title}</figcaption></figure>`;
  }
  return markup`<p><a href="${href}">${title}</a></p>`;
}

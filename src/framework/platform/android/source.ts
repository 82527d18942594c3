import { attribute } from '../../../page-source';
import type { PlatformAdapter } from '../platform-adapter';
import { readAndroid } from './toolkits/reader';
import { sortWindows } from './windows';

/** The server's default is 70, which a page with a few frames in it reaches. */
export const DEEPEST = 200;

/** The server refuses to be asked an element for most of these. */
const OPTIONAL_ATTRIBUTES = [
  'content-desc',
  'hint',
  'resource-id',
  'error',
  'input-type',
  'max-text-length',
  'multiline',
  'pane-title',
  'tooltip-text',
  'text-has-clickable-span',
];

export const source: PlatformAdapter['source'] = {
  recognises: (node) => node.tagName === 'hierarchy' || attribute(node, 'bounds') !== undefined,
  sortWindows,
  read: readAndroid,
  deepest: DEEPEST,
  typeAttribute: 'class',
  wordAttributes: ['text', 'content-desc'],
  optionalAttributes: OPTIONAL_ATTRIBUTES,
  searchFor: (type) => ({ selector: { using: 'class name', value: type }, types: [type] }),
  needsDevice: ({ using }) => using.startsWith('-ios'),
  hidesFailedSearches: false,
};

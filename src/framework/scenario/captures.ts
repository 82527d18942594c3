import { toXml } from '../../page-source';
import { CAPTURE } from '../report/run-facts';
import type { Handle } from '../ui/handle';
import type { Setting } from '../ui/locators/locator';
import type { Snapshot } from '../ui/surfaces/snapshot';

/** A page source on which a declared element was looked for, kept in the message stream for `tandem check`. */
export interface Capture extends Setting {
  readonly screen: string;
  readonly element: string;
  readonly source: string;
}

const captured = new Set<string>();

export function keepCapture(handle: Handle, { root }: Snapshot): void {
  const { stage, name: element } = handle;
  const capture: Capture = { ...stage.setting, screen: element.replace(/[.[].*/s, ''), element, source: toXml(root) };
  stage.recorder.attach(
    'Capture',
    JSON.stringify({ ...capture, source: stage.recorder.secrets.mask(capture.source) }),
    CAPTURE,
  );
}

/** With the profile's `capture`, the first time that an element is found. */
export async function captureOnce(handle: Handle): Promise<void> {
  const { stage, surface } = handle;
  if (!stage.profile.capture || surface.kind !== 'native' || captured.has(handle.name)) return;
  const snapshot = await stage.snapshot();
  // The screen may have moved on since, or the selector may be one that only a device understands.
  if ((await handle.shown(snapshot).catch(() => [])).length === 0) return;
  captured.add(handle.name);
  keepCapture(handle, snapshot);
}

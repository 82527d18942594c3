export interface Finding {
  /** An error would fail a run. A warning may be meant. */
  readonly level: 'error' | 'warning';
  readonly text: string;
}

export const error = (text: string): Finding => ({ level: 'error', text });

export const warning = (text: string): Finding => ({ level: 'warning', text });

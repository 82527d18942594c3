declare module 'multiple-cucumber-html-reporter' {
  export function generate(options: object): void;
}

declare module '@devicefarmer/adbkit-apkreader' {
  export function open(apk: string): Promise<{ readManifest(): Promise<{ package: string }> }>;
}

import { zipSync } from 'fflate';

export const APIDEMOS_APK = require.resolve('android-apidemos/apks/ApiDemos-debug.apk');

export const infoPlist = (id: string, sdk: string): string => `<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0"><dict><key>CFBundleIdentifier</key><string>${id}</string>
<key>CFBundleSupportedPlatforms</key><array><string>${sdk}</string></array></dict></plist>`;

export const zip = (files: Record<string, string>): Buffer =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))));

export const ipa = (id: string): Buffer => zip({ 'Payload/Shop.app/Info.plist': infoPlist(id, 'iPhoneOS') });

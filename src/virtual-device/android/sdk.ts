import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

// In bash, because the driver calls adb about twenty times for each session and Node takes ten times as long to start.
const ADB = String.raw`#!/usr/bin/env bash
devices="$(dirname "$0")/../devices"
while [[ $1 == -[PHs] ]]; do
  [[ $1 == -s ]] && serial=$2
  shift 2
done
case $1 in
  start-server) exit 0 ;;
  version) printf 'Android Debug Bridge version 1.0.41\nVersion 35.0.0-virtual\n'; exit 0 ;;
  devices) echo 'List of devices attached'; cd "$devices" && printf '%s\tdevice\n' *; exit 0 ;;
esac
[[ -f $devices/$serial ]] || { echo "adb: device '$serial' not found" >&2; exit 1; }
exec 3<>"/dev/tcp/127.0.0.1/$(<"$devices/$serial")" || { echo 'adb: device offline' >&2; exit 1; }
printf '%s\0' "$#" "$@" >&3
read -r status <&3
[[ $status == 0 ]] && exec cat <&3
cat <&3 >&2
exit 1
`;

/** Writes a folder to use as ANDROID_HOME, whose `adb` leads to virtual devices, given as id and port. */
export function writeAndroidSdk(folder: string, devices: readonly { id: string; port: number }[]): void {
  mkdirSync(join(folder, 'platform-tools'), { recursive: true });
  mkdirSync(join(folder, 'devices'), { recursive: true });
  writeFileSync(join(folder, 'platform-tools', 'adb'), ADB, { mode: 0o755 });
  for (const { id, port } of devices) writeFileSync(join(folder, 'devices', id), String(port));
}

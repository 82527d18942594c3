name: Nightly

on:
  schedule:
    - cron: '17 2 * * *'
  workflow_dispatch:

permissions:
  contents: read

jobs:
  android:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 21
      - run: npm ci --ignore-scripts
      - run: npm run app:android
      - name: Let the emulator use KVM
        run: sudo chmod 666 /dev/kvm
      - uses: reactivecircus/android-emulator-runner@v2
        env:
          TANDEM_REPORT_DIR: report
        with:
          api-level: 34
          arch: x86_64
          target: google_apis
          profile: pixel_6
          script: adb emu geo fix -0.13 51.51 && npx cucumber-js --profile android --profile nightly --shard ${{ matrix.shard }}/2
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: shard-android-${{ matrix.shard }}
          path: report
          retention-days: 3

  ios:
    runs-on: macos-latest
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci --ignore-scripts
      - run: npm run app:ios
      - name: Boot the newest iPhone simulator
        run: |
          udid=$(npx tandem devices --json | jq -r 'map(select(.kind == "simulator" and (.name | startswith("iPhone"))))
            | max_by(.version | split(".") | map(tonumber)) | .id')
          xcrun simctl bootstatus "$udid" -b
          xcrun simctl location "$udid" set 51.51,-0.13
      - run: npx cucumber-js --profile ios --profile nightly --shard ${{ matrix.shard }}/2
        env:
          TANDEM_REPORT_DIR: report
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: shard-ios-${{ matrix.shard }}
          path: report
          retention-days: 3

  report:
    needs: [android, ios]
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci --ignore-scripts
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: shards
      # Restored and saved apart, so that a red night is remembered too.
      - uses: actions/cache/restore@v4
        with:
          path: reports/history
          key: history-${{ github.run_id }}
          restore-keys: history-
      - run: npx tandem report shards --out report
      - uses: actions/cache/save@v4
        if: ${{ !cancelled() }}
        with:
          path: reports/history
          key: history-${{ github.run_id }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report
          path: report
          retention-days: 30

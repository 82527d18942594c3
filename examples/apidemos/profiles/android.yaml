# A native app, so it needs an emulator or a phone. From this folder: npx cucumber-js --profile android
platform: android
devices: attached
app:
  id: io.appium.android.apis
  path: ../../node_modules/android-apidemos/apks/ApiDemos-debug.apk

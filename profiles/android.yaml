extends: base
platform: android
# Attached devices if there are any, and otherwise a virtual one.
devices: auto
app:
  path: apps/shop/build/shop.apk

extends: base
platform: ios
# Booted simulators and attached iPhones if there are any, and otherwise a virtual one.
devices: auto
app:
  path: apps/shop/build/Shop.app

# Add to a platform: --profile android --profile nightly
extends: base
# Never a virtual device, so a green night means real ones.
devices: attached
# Drop this once baselines/ has screenshots of your own devices.
tags: not @visual
retry: 1
timeouts:
  element: 20s

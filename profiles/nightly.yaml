# Add to a platform: --profile android --profile nightly
extends: base
# Never a virtual device, so a green night means real ones.
devices: attached
retry: 1
timeouts:
  element: 20s

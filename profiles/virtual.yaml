# Add to a platform, to use a virtual device even when real ones are attached: --profile android --profile virtual
extends: base
devices: virtual
virtual:
  count: ${VIRTUAL_COUNT:-}
  latency: ${VIRTUAL_LATENCY:-0ms}
  # A seed makes the device misbehave.
  chaos: ${VIRTUAL_CHAOS:-}

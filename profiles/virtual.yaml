# Add to a platform, to use a virtual device even when real ones are attached: --profile android --profile virtual
extends: base
devices: virtual
virtual:
  count: ${VIRTUAL_COUNT:-}
  latency: ${VIRTUAL_LATENCY:-0ms}
  # With phone, looks, launches and sessions take about as long as on one.
  costs: ${VIRTUAL_COSTS:-flat}
  # A seed makes the device misbehave.
  chaos: ${VIRTUAL_CHAOS:-}

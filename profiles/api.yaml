# The backend alone, with no device.
extends: base
tags: '@api'

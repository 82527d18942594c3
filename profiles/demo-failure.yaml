# Runs the one scenario that always fails, to show what a failure's report looks like.
extends: android
tags: '@demo-failure'
excludeTags: []
timeouts:
  element: 3s

# Add to a platform, to use the devices of a Selenium Grid: --profile android --profile grid
# "tandem grid" writes its nodes' configuration. Those devices cannot reach a backend that this run starts.
extends: staging
appium:
  url: ${GRID_URL:-http://127.0.0.1:4444}
app:
  # Each node installs the app that it was set up with.
  path: ${APP_URL:-}

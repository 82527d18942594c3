# Add to a platform: --profile android --profile regression
extends: base
tags: '@regression'

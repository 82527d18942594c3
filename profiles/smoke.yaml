# Add to a platform: --profile android --profile smoke
extends: base
tags: '@smoke'

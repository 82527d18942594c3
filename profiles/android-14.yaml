# For a matrix: npx tandem matrix android-13 android-14 ios
extends: android
capabilities:
  platformVersion: 14

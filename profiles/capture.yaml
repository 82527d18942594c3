# Add to a platform, to keep the page sources that "tandem check" holds locators against: --profile android --profile capture
capture: true

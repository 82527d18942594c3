// As WebdriverIO's docs advise: an accessibility id where one is unique, and else the platform's own selectors.
const { $ } = require('@wdio/globals');

const isIos = JSON.parse(process.env.CAPABILITIES).platformName === 'iOS';

const uiSelector = (calls) => $(`android=new UiSelector().${calls}`);
const predicate = (type, test) => $(`-ios predicate string:type ENDSWITH "${type}" AND ${test}`);

module.exports = {
  isIos,
  field: (id, label, type = 'TextField') =>
    isIos ? predicate(type, `name == "${label}"`) : uiSelector(`resourceId("${id}")`),
  button: (label) => (isIos ? $(`~${label}`) : uiSelector(`className("android.widget.Button").text("${label}")`)),
  link: (label) => $(`~${label}`),
  text: (start) =>
    isIos ? predicate('StaticText', `name BEGINSWITH "${start}"`) : uiSelector(`textStartsWith("${start}")`),
  textIn: (group) =>
    isIos
      ? $(`-ios class chain:**/XCUIElementTypeOther[\`name == "${group}"\`]/XCUIElementTypeStaticText`)
      : $(`//*[@content-desc="${group}"]/android.widget.TextView`),
};

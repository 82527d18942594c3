Feature: The log text box
  Android's ApiDemos app has a box that grows by a line at each tap.

  Scenario: A line is added
    Given I have opened the demo "LogTextBox" under "Text"
    When I add a line
    Then the log says "This is a test"

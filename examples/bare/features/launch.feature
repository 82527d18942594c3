@smoke @regression
Feature: Starting the app

  Scenario: The app starts
    When I start the app
    Then the app is open

@demo-failure @android
Feature: A failure, on purpose
  This shows what a failure looks like in the report. Only the demo-failure profile runs it.

  Scenario: The shop greets a shopper by somebody else's name
    Given I am logged in
    Then the shop greets me as "Somebody Else"

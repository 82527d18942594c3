@regression
Feature: Looks, reach and speed
  The shop is not only correct: it looks right, everybody can use it, and it keeps nobody waiting.

  @visual
  Scenario: A product's picture looks right
    When I follow a link to a product
    Then its picture looks as it should

  Scenario: Logging in works with a screen reader and with large fingers
    Then every control for logging in is labelled and large enough

  Scenario: Logging in is quick
    Given I have an account
    When I log in
    Then I reach the shop within 5 seconds

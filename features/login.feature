@regression
Feature: Logging in
  Shoppers log in to reach their basket and settings, and stay logged in until they choose to leave.

  @smoke
  Scenario: A shopper logs in
    Given I have an account
    When I log in
    Then the shop greets me by name

  @smoke
  Scenario: A wrong password is refused
    Given I have an account
    When I log in with a wrong password
    Then an alert says "Wrong email or password"
    And I can try again

  Scenario: A malformed email is pointed out
    When I log in as "not-an-email"
    Then I am told "Enter a valid email address"

  @smoke_android
  Scenario: A shopper logs out
    Given I am logged in
    When I log out
    Then I am asked to log in

  Scenario: Logging out lasts beyond a restart
    Given I am logged in
    When I log out
    And I restart the app
    Then I am asked to log in

  Scenario: A shopper stays logged in after using another app
    Given I am logged in
    When I switch to another app and come back
    Then the shop greets me by name

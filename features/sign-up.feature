@regression
Feature: Signing up
  Anyone with an email address can open an account, once.

  Scenario: A visitor opens an account
    When I sign up
    Then the shop greets me by name

  Scenario: An email can be registered only once
    Given I have an account
    When I sign up again with the same email
    Then an alert says "That email is already registered"

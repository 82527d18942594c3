@api @regression
Feature: The accounts API
  The app and the shop's partners manage accounts through it.

  @smoke
  Scenario: An account is created and fetched
    Given I have an account
    When I ask the API for my account
    Then the API returns my details

  Rule: A refusal says why

    Background:
      Given I have an account

    Scenario: An unknown user
      When I ask the API for an account that does not exist
      Then the API refuses with 404 "No such user"

    Scenario: A duplicate email
      When I ask the API for a second account with my email
      Then the API refuses with 409 "That email is already registered"

    Scenario: A missing token
      When I ask the API for my account without a token
      Then the API refuses with 401 "A token is required"

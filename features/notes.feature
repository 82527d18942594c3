@regression
Feature: Notes
  A shopper can jot something down. It stays on their phone.

  Background:
    Given I am logged in
    And I have saved the note "Ask about the blue one: 2 × £9?"

  Scenario: A note is still there after going back
    When I leave my notes and return
    Then my note reads "Ask about the blue one: 2 × £9?"

  Scenario: A note is still there after a restart
    When I restart the app
    And I open my notes
    Then my note reads "Ask about the blue one: 2 × £9?"

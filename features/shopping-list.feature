@regression @devices:2
Feature: A shared shopping list
  Two people keep one list, each on their own phone.

  Scenario: Each sees what the other adds
    Given Alice and Bob share a shopping list
    When Alice adds "USB cable" to the list
    Then Bob sees "USB cable" on the list
    When Bob adds "Car stand" to the list
    Then Alice sees "Car stand" on the list

@regression
Feature: The basket
  Shoppers choose how many they want, and are charged once.

  Background:
    Given I am logged in

  Scenario: A shopper changes a quantity
    Given my basket holds 0 of a product
    When I change the quantity to 5
    Then my basket shows 5 of that product

  @smoke
  Scenario: An order is placed once
    Given my basket holds 2 of a product
    When I place my order
    Then the shop has exactly one order from me, for 2 of that product

@regression
Feature: Settings
  Shoppers keep their own details up to date.

  Background:
    Given I am logged in

  @smoke
  Scenario: A shopper changes their first name
    When I change my first name
    Then my settings and my account show my new name
    And the shop greets me by my new name

  Scenario Outline: A shopper saves their contact details in <language>
    Given my phone is set to <language>
    When I save these contact details:
      | Country | Germany                |
      | Address | 12 O'Neill "Mews" & Co |
      | Email   | a new address          |
      | Phone   | 07700900123            |
    Then my account holds those contact details

    Examples:
      | language |
      | English  |
      | German   |

  Scenario: A shopper moves abroad
    When I move to München
    Then my account holds those contact details

  Scenario: A shopper subscribes to the newsletter
    When I subscribe to the newsletter
    Then my account is subscribed to the newsletter

  Scenario: A shopper chooses how to be contacted
    When I ask to be contacted by letter
    Then my account says to contact me by letter

  Scenario: A shopper picks a delivery provider
    When I pick "Night Owl's" for my deliveries
    Then my parcels are sent by "Night Owl's"

  Scenario: A shopper turns on order updates
    When I turn on order updates
    Then I get order updates

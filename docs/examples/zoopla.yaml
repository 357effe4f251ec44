# Tested on one saved page, and never against the live site.
name: zoopla
description: Homes to rent on zoopla.co.uk.
notice: Zoopla's terms restrict automated access. You need Zoopla's permission to run this search.
start: https://www.zoopla.co.uk/to-rent/property/{area}/
locale: en-GB
defaults: {pages: 1}

filters:
  area: {help: The place as Zoopla's URLs write it., default: london}

pages:
  results:
    next: link[rel=next]
    total: "[data-testid=total-results]"
    items: div[id^=listing_]
    fields:
      id: {attr: id, regex: '\d+', required: true}
      url: {css: "a[data-testid=listing-card-content]", required: true}
      # Class names end in a hash that changes, so match only how they start.
      price: &price "[class*=price_priceText]"
      price_text: {css: *price, expected: true}
      address: {css: address, required: true}
      bedrooms: {css: "[class*=amenities_amenityItem]", regex: '^(\d+) bed'}
      bathrooms: {css: "[class*=amenities_amenityItem]", regex: '^(\d+) bath'}
      description: "[class*=summary_summary]"

# Tested on one saved page, and never against the live site.
name: onthemarket
description: Homes for sale on onthemarket.com.
notice: OnTheMarket's terms restrict automated access. You need its permission to run this search.
start: https://www.onthemarket.com/for-sale/property/{area}/
locale: en-GB
defaults: {pages: 1}

filters:
  area: {help: The place as OnTheMarket's URLs write it., default: london}

pages:
  results:
    data: {script: script#__NEXT_DATA__, json: props.initialReduxState.results}
    next: paginationControls.next.next-link
    total: totalResults
    items: list
    fields:
      id: {json: id, required: true}
      url: {json: details-url, required: true}
      title: property-title
      price: price
      price_text: {json: price, expected: true}
      address: {json: address, expected: true}
      bedrooms: bedrooms
      bathrooms: bathrooms
      property_type: humanised-property-type
      latitude: location.lat
      longitude: location.lon
      image: cover-image.default

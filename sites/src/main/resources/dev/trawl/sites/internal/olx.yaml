version: 1
name: olx
description: The adverts of an OLX category, in any country. Give the category's page as --url.
notice: OLX's terms restrict automated access. You need OLX's permission to run this search.
hosts: ["*.olx.ba", "*.olx.bg", "*.olx.com.br", "*.olx.com.pk", "*.olx.in", "*.olx.kz",
        "*.olx.pl", "*.olx.pt", "*.olx.ro", "*.olx.ua", "*.olx.uz"]

# Where there are two selectors, the second is for the layout used until 2022.
pages:
  category:
    next: ["a[data-cy=pagination-forward]", "a[data-cy=page-link-next]"]
    items: "[data-cy=l-card], table[data-id]"
    empty: ["[data-testid=total-count]:matches((^|\\D\\s)0\\s)", .emptynew]
    details: advert
    fields:
      # A promoted advert is shown twice, under one id.
      id: [{xpath: "@data-id"}, {xpath: "@id"}]
      title: {first: ["[data-cy=ad-card-title] :is(h4, h6)", "h3, h4, h6"], required: true}
      # Its own text only: the word for "negotiable" follows the currency with no space.
      price: [{xpath: ".//*[@data-testid='ad-price']/text()"}, p.price]
      # What follows the path only tracks the click.
      url: {css: "a[href]", attr: href, regex: "^[^?#]+", required: true}

  advert:
    match: ['-ID\w+\.html', '/(item|artikal)/', '-\d{6,}/?(\?|$)']
    keep: [price, currency]
    fields:
      id: [{json_ld: Product|Vehicle.sku}, {json_ld: Product.identifier}, {page: url}]
      title: {first: [{json_ld: Product|Vehicle.name}, "[data-cy=offer_title] h4", "#offerdescription h1"], required: true}
      price: [{json_ld: Product|Vehicle.offers.price}, "[data-testid=ad-price-container] h3"]
      currency: {json_ld: Product|Vehicle.offers.priceCurrency}
      url: {page: url, regex: "^[^?#]+"}
      description: [{json_ld: Product|Vehicle.description, html: true}, {og: description, html: true}]
      image: {og: image}

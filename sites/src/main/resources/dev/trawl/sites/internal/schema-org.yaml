version: 1
name: schema-org
description: The product, home, event or film that a page describes in JSON-LD or microdata. Give pages or a sitemap as --url.

pages:
  page:
    fields:
      title: {first: [{schema: name|headline}, {schema: mainEntity|itemOffered.name}, {og: title}], required: true}
      price:
        - {schema: offers.price|lowPrice}
        - {schema: offers.priceSpecification.price|minPrice}
        - {schema: mainEntity|hasVariant.offers.price|lowPrice}
        - {schema: price}
        - {meta: "product:price:amount"}
        - {og: "price:amount"}
      currency:
        - {schema: offers.priceCurrency}
        - {schema: offers.priceSpecification.priceCurrency}
        - {schema: mainEntity|hasVariant.offers.priceCurrency}
        - {schema: priceCurrency}
        - {meta: "product:price:currency"}
        - {og: "price:currency"}
      # Never the seller's or the organiser's address.
      address:
        join: ", "
        first:
          - {schema: "address[0].streetAddress|addressLocality|addressRegion|postalCode"}
          - {schema: "address[0]"}
          - {schema: "mainEntity|itemOffered|about|location[0].address[0].streetAddress|addressLocality|addressRegion|postalCode"}
          - {schema: "mainEntity|itemOffered|about|location[0].address[0]"}
          - {schema: "offers[0].itemOffered.address[0].streetAddress|addressLocality|addressRegion|postalCode"}
      url: [{schema: url}, {css: "link[rel=canonical]"}, {og: url}, {page: url}]
      image: [{schema: image}, {schema: image.url|contentUrl}, {schema: mainEntity.image}, {og: image}]
      type:
        required: true
        first:
          - {schema: "@type"}
          - {og: type, map: {product: Product, "og:product": Product, product.item: Product, video.movie: Movie}}
      bedrooms: [{schema: numberOfBedrooms}, {schema: mainEntity|itemOffered|about.numberOfBedrooms}]

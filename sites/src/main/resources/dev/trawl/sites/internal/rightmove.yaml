version: 1
name: rightmove
description: Homes for sale, to rent and sold in the UK, from rightmove.co.uk.
notice: Rightmove's terms prohibit scraping. You need Rightmove's permission to run this search.
hosts: [rightmove.co.uk]
defaults: {pages: 1, rate: 1, concurrency: 2}
locale: en-GB
start:
  - https://www.rightmove.co.uk/{channel}/find.html
  - url: https://www.rightmove.co.uk/house-prices/{region}.html
    when: {channel: sold}
    kind: sold
    filters: [radius]

# Parameters, and the members of mustHave and dontShow, are sent in the order of these filters.
filters:
  channel:
    type: choice
    help: Homes for sale, homes to rent, or the prices that homes sold for.
    label: CHANNEL
    values: {sale: property-for-sale, rent: property-to-rent, sold: sold}
    aliases: {buy: sale}
    default: sale
  region:
    type: place
    help: A place's name, an outcode such as SW7, or a code such as 61297. London by default.
    param: locationIdentifier
    default: London
    # Public tables of these codes contradict each other. Add none: the lookup finds the rest.
    values:
      London: REGION^93917
      Cardiff: REGION^93482
      Devon: REGION^61297
      Edinburgh: REGION^95760
      Essex: REGION^61299
      Glasgow: REGION^95748
      Greater Manchester: REGION^79192
      Isle of Wight: REGION^61521
      Leicestershire: REGION^61309
      Oxfordshire: REGION^61317
      Somerset: REGION^61322
      City of London: REGION^61224
      Westminster: REGION^93980
      Barnet: REGION^93929
      Enfield: REGION^93950
      Haringey: REGION^61227
      Islington: REGION^93965
      Hackney: REGION^93953
      Redbridge: REGION^61537
      Waltham Forest: REGION^61232
      Barking and Dagenham: REGION^61400
      Havering: REGION^61228
      Newham: REGION^61231
      Tower Hamlets: REGION^61417
      Bexley: REGION^93932
      Bromley: REGION^93938
      Greenwich: REGION^61226
      Lewisham: REGION^61413
      Southwark: REGION^61518
      Croydon: REGION^93944
      Lambeth: REGION^93971
      Sutton: REGION^93974
      Kingston upon Thames: REGION^93968
      Merton: REGION^61414
      Richmond upon Thames: REGION^61415
      Wandsworth: REGION^93977
      Ealing: REGION^93947
      Hammersmith and Fulham: REGION^61407
      Hillingdon: REGION^93959
      Hounslow: REGION^93962
      Kensington and Chelsea: REGION^61229
      Brent: REGION^93935
      Camden: REGION^93941
      Harrow: REGION^93956
      Bristol: REGION^219
      Cambridge: REGION^274
      Kettering: REGION^732
      St Albans: REGION^1244
      Wigan: REGION^1452
      Yeovil: REGION^1497
      Lincolnshire: REGION^61310
      South Wales: REGION^91990
    aliases: {Greater London: London, Tower Hamlet: Tower Hamlets}
    codes:
      - {regex: '(?i)^(?:REGION\^)?(\d{1,10})$', as: REGION^$1}
      - {regex: '(?i)^OUTCODE\^(\d{1,10})$', as: OUTCODE^$1}
      - {regex: '(?i)^POSTCODE\^(\d{1,10})$', as: POSTCODE^$1}
      - {regex: '(?i)^STATION\^(\d{1,10})$', as: STATION^$1}
      - {regex: '(?i)^USERDEFINEDAREA\^(\{.+\})$', as: USERDEFINEDAREA^$1}
    lookup:
      url: https://www.rightmove.co.uk/{channel}/{region}.html
      transform: rightmove-page-name
      code:
        - template: "{location.locationType}^{location.id}"
        - searchParameters.locationIdentifier
      # Real places that are one edit from a name above.
      not_typos: [Barnes, Barney, Boxley, Bramley, Burnet, Campden, Eling,
                  Harlow, Hillington, Ilsington, Loddon, Longdon, Loudon, Marton, Melton, Morton, Murton,
                  Newnham, Newsham, Stutton, Wadsworth]
  radius:
    type: choice
    help: How far beyond the place to look, in miles.
    label: MILES
    param: radius
    values: [0.0, 0.25, 0.5, 1.0, 3.0, 5.0, 10.0, 15.0, 20.0, 30.0, 40.0]
  min_price:
    type: money
    help: The lowest price, or monthly rent, such as 250000 or 250k.
    param: minPrice
    whole: true
    min: 0
    max: 2000000000
    up_to: max_price
  max_price:
    type: money
    help: The highest price, or monthly rent, such as 650,000 or 1.2m.
    param: maxPrice
    whole: true
    min: 0
    max: 2000000000
  min_beds: {type: integer, help: The fewest bedrooms., param: minBedrooms, min: 0, max: 10, up_to: max_beds}
  max_beds: {type: integer, help: The most bedrooms; 0 for studios., param: maxBedrooms, min: 0, max: 10}
  min_baths: {type: integer, help: The fewest bathrooms., param: minBathrooms, min: 1, max: 5, up_to: max_baths}
  max_baths: {type: integer, help: The most bathrooms., param: maxBathrooms, min: 1, max: 5}
  type:
    type: choice
    list: true
    help: The kinds of property.
    label: TYPE
    param: propertyTypes
    values: [detached, semi-detached, terraced, flat, bungalow, land, park-home]
    aliases: {apartment: flat, semi: semi-detached}
  tenure:
    type: choice
    list: true
    help: The kinds of ownership (sale only).
    label: TENURE
    param: tenureTypes
    values: {freehold: FREEHOLD, leasehold: LEASEHOLD, share-of-freehold: SHARE_OF_FREEHOLD}
    only: {channel: sale}
  furnished:
    type: choice
    list: true
    help: How the home is furnished (rent only).
    label: HOW
    param: furnishTypes
    values: {furnished: furnished, part-furnished: partFurnished, unfurnished: unfurnished}
    aliases: {yes: furnished, true: furnished, part: part-furnished, no: unfurnished, false: unfurnished}
    only: {channel: rent}
  garden: {type: switch, help: Only homes with a garden., with: {mustHave: garden}}
  parking: {type: switch, help: Only homes with parking., with: {mustHave: parking}}
  new_home:
    type: switch
    help: Only new homes, or none (sale only).
    with: {mustHave: newHome}
    without: {dontShow: newHome}
    only: {channel: sale}
  house_share:
    type: switch
    help: Only house shares, or none (rent only).
    with: {mustHave: houseShare}
    without: {dontShow: houseShare}
    only: {channel: rent}
  retirement:
    type: switch
    help: Only retirement homes, or none.
    with: {mustHave: retirement}
    without: {dontShow: retirement}
  shared:
    type: switch
    help: Only shared ownership, or none (sale only).
    with: {mustHave: sharedOwnership}
    without: {dontShow: sharedOwnership}
    only: {channel: sale}
  student:
    type: switch
    help: Only student homes, or none (rent only).
    with: {mustHave: student}
    without: {dontShow: student}
    only: {channel: rent}
  auction:
    type: switch
    help: Only homes at auction (sale only).
    with: {mustHave: auction}
    only: {channel: sale}
  max_days:
    type: choice
    help: Only homes added in the last so many days.
    label: DAYS
    param: maxDaysSinceAdded
    values: [1, 3, 7, 14]
  offer_sold:
    type: switch
    help: Also homes under offer or sold subject to contract (sale only).
    with: {includeSSTC: true}
    only: {channel: sale}
  let_agreed:
    type: switch
    help: Also homes whose let is agreed (rent only).
    with: {includeLetAgreed: true}
    only: {channel: rent}
  keywords:
    list: true
    help: Words to look for. The site may only rank by them.
    label: WORD
    param: keywords
  sort:
    type: choice
    help: The order of results. By default dearest first for sale, and newest first for rent.
    label: ORDER
    param: sortType
    values: {dearest: 2, cheapest: 1, newest: 6, oldest: 10}
    aliases: {highest: dearest, highest-price: dearest, lowest: cheapest, lowest-price: cheapest}

not_found:
  path: ^/page-not-found
  heading: (?i)not found|(can|could)(not| not|n.{1,8}t) (be found|find)
  contains: ['"page":"/page-not-found"', '"page":"/404"', 'rightmove.co.uk/page-not-found"']

pages:
  search:
    # The cards' class names are hashed and change, so read the model that they are drawn from.
    data:
      - {script: script#__NEXT_DATA__, json: props.pageProps.searchResults}
      - {assigned: window.jsonModel}
    total: resultCount
    place: location.displayName
    paging:
      param: index
      first: 0
      step: 24
      size: 24
      cap: 42
      count: pagination.total
      split: [{filter: min_price, field: price}, {filter: min_beds, field: bedrooms}, type]
    echo:
      json: searchParameters
      params: [locationIdentifier, radius, minPrice, maxPrice, minBedrooms, maxBedrooms, includeSSTC,
               includeLetAgreed, mustHave, dontShow, propertyTypes, furnishTypes, tenureTypes]
    items: properties
    details: property
    fields:
      id: {json: id, required: true}
      url: {json: propertyUrl, required: true}
      title: propertyTypeFullDescription
      # Not price.amount: a POA listing has one too, and a rent's may be weekly.
      price: price.displayPrices[0].displayPrice
      currency: price.currencyCode
      price_period:
        json: price.displayPrices[0].displayPrice
        regex: ' (pcm|pw|pa)\b'
        map: {pcm: month, pw: week, pa: year}
      price_qualifier: price.displayPrices[0].displayPriceQualifier
      price_text: {json: "price.displayPrices[0].displayPrice", expected: true}
      bedrooms: bedrooms
      bathrooms: {json: bathrooms, ignore: ^0$}
      property_type: propertySubType
      address: {json: displayAddress, expected: true}
      country: countryCode
      latitude: location.latitude
      longitude: location.longitude
      status: displayStatus
      update_status:
        - {json: listingUpdate.listingUpdateReason, map: {new: Added, price_reduced: Reduced}}
        - {json: addedOrReduced, regex: ^(Added|Reduced)}
      update_date:
        type: timestamp
        first:
          - {json: listingUpdate.listingUpdateDate, ignore: ^1970-01-01}
          - {json: addedOrReduced, ignore: 01/01/1970, regex: '(\d\d)/(\d\d)/(\d{4})', as: $3-$2-$1}
      first_listed: {json: firstVisibleDate, ignore: ^1970-01-01, type: timestamp}
      featured: {json: featuredProperty, type: boolean, default: false, volatile: true}
      agent: customer.branchDisplayName
      tenure: tenure.tenureType
      size_text: displaySize
      description: summary
      image: [propertyImages.mainImageSrc, "propertyImages.images[0].srcUrl", "images[0].srcUrl"]

  property:
    match: /properties/\d+
    data:
      - {assigned: window.__PAGE_MODEL, flattened: true, json: propertyData}
      - {assigned: window.PAGE_MODEL, json: propertyData}
    # The results page says these more exactly.
    keep: [title, status, update_status, update_date, image]
    fields:
      id: {json: id, required: true}
      url: {template: "/properties/{id}"}
      title: text.propertyPhrase
      price: prices.primaryPrice
      currency: {json: prices.primaryPrice, regex: £, as: GBP}
      price_period:
        json: prices.primaryPrice
        regex: ' (pcm|pw|pa)\b'
        map: {pcm: month, pw: week, pa: year}
      price_qualifier: prices.displayPriceQualifier
      price_text: prices.primaryPrice
      bedrooms: bedrooms
      bathrooms: {json: bathrooms, ignore: ^0$}
      property_type: propertySubType
      address: {json: address.displayAddress, required: true}
      country: address.countryCode
      latitude: location.latitude
      longitude: location.longitude
      status: {json: "tags[*]", map: {SOLD_STC: Sold STC, UNDER_OFFER: Under offer, LET_AGREED: Let agreed}}
      update_status: {json: listingHistory.listingUpdateReason, regex: ^(Added|Reduced)}
      update_date:
        json: listingHistory.listingUpdateReason
        ignore: 01/01/1970
        regex: '(\d\d)/(\d\d)/(\d{4})'
        as: $3-$2-$1
        type: timestamp
      agent: customer.branchDisplayName
      tenure: tenure.tenureType
      description: {json: text.description, html: true, lines: true}
      image: images[0].url
      postcode: {template: "{address.outcode} {address.incode}"}
      key_features: {json: "keyFeatures[*]", list: true}
      images: {json: "images[*].url", list: true, type: url}
      floorplans: {json: "floorplans[*].url", list: true, type: url}
      council_tax_band: livingCosts.councilTaxBand
      lease_years: {json: tenure.yearsRemainingOnLease, ignore: ^0$, type: integer}
      size_sqft: {json: "sizings[?unit=='sqft'].minimumSize", type: integer}
      stations: {json: "nearestStations[*].name", list: true}

  sold:
    match: /house-prices/[^/]+\.html
    data:
      - {assigned: window.__PAGE_MODEL, flattened: true, json: searchResult}
      - {assigned: window.PAGE_MODEL, json: searchResult}
    place: searchLocation.displayName
    paging: {param: pageNumber, count: pagination.last}
    # No "total": the site counts homes, and a row is a sale.
    empty: {json: count, regex: ^0$}
    items: properties[*].transactions
    fields:
      # A home can be sold twice in a day, so the price is part of it.
      id:
        template: "{^.uuid} {dateSold} {displayPrice}"
        regex: '^(\S+) (\d+) (\w+) (\d+) \D*(\d*),?(\d*),?(\d*)'
        as: $1-$2$3$4-$5$6$7
      url: ^.detailUrl
      price: {json: displayPrice, expected: true}
      currency: {value: GBP}
      date_sold: {json: dateSold, type: date, required: true}
      address: {json: ^.address, expected: true}
      postcode: {json: ^.address, regex: '[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}$'}
      property_type: ^.propertyType
      bedrooms: ^.bedrooms
      bathrooms: {json: ^.bathrooms, ignore: ^0$}
      tenure: tenure
      new_build: {json: newBuild, type: boolean}
      latitude: ^.location.lat
      longitude: ^.location.lng
      image: ^.imageInfo.imageUrl

version: 1
name: books
description: The 1,000 books of books.toscrape.com, a shop made for practising on.
start: https://books.toscrape.com/catalogue/page-1.html
locale: en-GB

pages:
  catalogue:
    next: li.next a
    # A book's own page shows such cards too, but in a ul.
    items: ol.row article.product_pod
    details: book
    fields:
      # The link's text is cut short.
      title: {css: h3 a, attr: title, required: true}
      price: {css: .price_color, expected: true}
      currency: {value: GBP}
      url: {css: h3 a, required: true}
      image: img
      page:
        type: integer
        volatile: true
        first: [{css: li.current, from: page, regex: 'Page (\d+)'}, {page: number}]
      in_stock:
        css: .availability
        regex: ^(In|Out of) stock
        map: {In: true, Out of: false}
        type: boolean
      rating:
        css: .star-rating
        attr: class
        regex: One|Two|Three|Four|Five
        map: &stars {One: 1, Two: 2, Three: 3, Four: 4, Five: 5}
        type: integer

  book:
    match: /catalogue/[^/]+_\d+/(index\.html)?$
    fields:
      title: {css: .product_main h1, required: true}
      price: .product_main .price_color
      currency: {value: GBP}
      url: {page: url}
      image: "#product_gallery img"
      in_stock:
        css: .product_main .availability
        regex: ^(In|Out of) stock
        map: {In: true, Out of: false}
        type: boolean
      rating: {css: .product_main .star-rating, attr: class, regex: One|Two|Three|Four|Five, map: *stars, type: integer}
      upc: {xpath: "//th[.='UPC']/following-sibling::td", required: true}
      category: .breadcrumb li:nth-child(3) a
      description: "#product_description + p"

version: 1
name: brickset
description: The LEGO sets of one year, from brickset.com.
notice: Check Brickset's terms before you run this search. The site also offers an API.
start: https://brickset.com/sets/year-{year}
locale: en

filters:
  year: {type: integer, help: The year of release. 2016 by default., min: 1949, max: 2100, default: 2016}

pages:
  sets:
    next: li.next a
    items: article.set
    total: {css: div.results, regex: 'of ([\d,]+) match'}
    # Past the end, the list is there and holds nothing.
    empty: section.setlist:not(:has(*))
    fields:
      id: {css: .meta h1 a, attr: href, regex: '/sets/([^/]+)', required: true}
      # Each set has two headings, and the other starts with its number.
      title:
        required: true
        first: [.highslide-caption h1, {css: .meta h1, regex: '^(?:\S+: )?(.+)'}]
      pieces: {css: "dt:containsOwn(Pieces) + dd", type: integer}
      minifigs: {css: "dt:containsOwn(Minifigs) + dd", type: integer}
      image: img
      url: .meta h1 a

version: 1
name: imdb
description: Films and series on imdb.com, by following the links from title to title. Limit it with --pages.
notice: IMDb's terms prohibit scraping. You need IMDb's permission to run this search.
start: https://www.imdb.com/
locale: en-US

pages:
  index:
    follow: &titles
      # A title is linked with and without its last slash, and with a query that only tracks the click.
      links: {css: "a[href]", attr: href, regex: '^((?:[^?#]*/)?title/tt\d+)/?(?:[?#]|$)', as: $1/}
      allow: ^https?://[^/]+/title/
      deny: ^https?://(m|pro)\.imdb\.com/
      kind: title

  title:
    match: /title/tt\d+/?(\?|$)
    follow: *titles
    fields:
      id: {first: [{og: url, regex: 'tt\d+'}, {page: url, regex: 'tt\d+'}, {json_ld: url, regex: 'tt\d+'}]}
      title: {first: [{json_ld: name}, {og: title, regex: '^(.+) \([^()]*\d{4}[^()]*\)'}], required: true}
      rating: {json_ld: aggregateRating.ratingValue, type: decimal}
      genres: {json_ld: genre, list: true}
      published: {json_ld: datePublished, type: date}
      image: [{json_ld: image}, {og: image}]
      description: [{json_ld: description}, {og: description}]
      url: {page: url, regex: '^[^?]+'}

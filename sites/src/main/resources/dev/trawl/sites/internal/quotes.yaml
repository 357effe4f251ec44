version: 1
name: quotes
description: The 100 quotations of quotes.toscrape.com, a site made for practising on.
start: https://quotes.toscrape.com/

pages:
  quotes:
    next: li.next a
    items: div.quote
    empty: ".col-md-8:containsOwn(No quotes found)"
    fields:
      text: {css: .text, required: true}
      author: {css: .author, required: true}
      tags: {css: a.tag, list: true}

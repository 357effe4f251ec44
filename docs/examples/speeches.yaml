# A site of three levels: an index of topics, each topic's list of speeches, and the speeches.
name: speeches
description: Every speech in an archive, with its date and its whole text.
start: https://archive.example/topics/
locale: en-GB

pages:
  topics:
    follow: {links: ul.topics a, kind: list}

  list:
    next: a[rel=next]
    # One speech may be filed under several topics. Without "from" it has one URL, and is fetched once.
    follow: {links: ol.speeches a, deny: '\.pdf$', strip: [from, utm_*], kind: speech}
    empty: p.nothing-filed

  speech:
    match: /speeches/\d+
    fields:
      url: {page: url}
      title: {css: article h1, required: true}
      speaker: {css: .byline, regex: 'Given by (.+?) on '}
      # The date is part of a sentence, such as "Given by the Chair on 3 March 2021, in Leeds".
      date: {css: .byline, type: date}
      text: {css: article .body p, join: "\n\n", required: true}

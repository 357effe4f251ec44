version: 1
name: meetup
description: The events on a Meetup group's page. Give the group as --group, or its page as --url.
notice: Meetup's terms restrict automated access. You need Meetup's permission to run this search.
start: https://www.meetup.com/{group}/

filters:
  group: {help: "The group's name as in its URL, such as pydata-prague.", label: NAME}

pages:
  group:
    data: {script: script#__NEXT_DATA__, json: props.pageProps.__APOLLO_STATE__}
    items: Event:*
    # A group that has no events still describes itself.
    empty: Group:*.name
    # The page's cache also holds events of which it knows only the id.
    drop: {unless: [title, eventUrl]}
    fields:
      id: {json: id, required: true}
      title: {json: title, required: true}
      url: {json: eventUrl, required: true}
      description: {json: description, lines: true}
      # ISO 8601 with the event's own offset, which the type timestamp would turn into UTC.
      starts_at: {json: dateTime, expected: true}

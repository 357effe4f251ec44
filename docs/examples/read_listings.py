"""Prints one search's listings as JSON lines, and ends once it has them all. Uses none of Trawl's code.

    apt-get install python3-confluent-kafka python3-avro
    /usr/bin/python3 read_listings.py BOOTSTRAP SCHEMAS_FOLDER SEARCH_ID
"""
import functools
import io
import json
import pathlib
import sys

import avro.io
import avro.schema
from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaException, TopicPartition

LISTINGS, STATUS = "trawl.listings", "trawl.search-status"
bootstrap, schemas, search_id = sys.argv[1:]


@functools.cache
def reader(event, fingerprint):
    text = pathlib.Path(schemas, event, f"{fingerprint:016x}.avsc").read_text("utf-8")
    return avro.io.DatumReader(avro.schema.parse(text))


def decode(event, value):
    """A value is C3 01, its schema's fingerprint in 8 little-endian bytes, and the datum."""
    if value[:2] != b"\xc3\x01":
        sys.exit("This value is not in Avro's single-object encoding. Does the cluster use a schema registry?")
    fingerprint = int.from_bytes(value[2:10], "little")
    return reader(event, fingerprint).read(avro.io.BinaryDecoder(io.BytesIO(value[10:])))


consumer = Consumer({
    "bootstrap.servers": bootstrap,
    "isolation.level": "read_committed",  # Leaves out what a crashed worker wrote.
    "group.id": "read-listings",  # The library wants one. Nothing is committed under it.
    "enable.auto.commit": False,
})
topics = consumer.list_topics(timeout=30).topics
consumer.assign([TopicPartition(t, p, OFFSET_BEGINNING) for t in (LISTINGS, STATUS) for p in topics[t].partitions])

status, events, seen = None, 0, set()
while status is None or status["state"] == "RUNNING" or events < status["listings"]:
    record = consumer.poll(1)
    if record is not None and record.error():
        raise KafkaException(record.error())
    if record is None or record.value() is None:
        continue
    if record.topic() == STATUS and record.key() == search_id.encode():
        status = decode("SearchStatus", record.value())
    elif record.topic() == LISTINGS and ("search_id", search_id.encode()) in (record.headers() or []):
        events += 1
        if record.key() not in seen:  # A listing on two pages is two events with one key.
            seen.add(record.key())
            listing = decode("Listing", record.value())
            print(json.dumps({name: listing[name] for name in ("id", "title", "price", "url")}, default=str))

consumer.close()
print(f"{status['state']}: {len(seen)} listings", file=sys.stderr)

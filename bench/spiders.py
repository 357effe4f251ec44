"""The Scrapy side of `bench/run speed`: spiders as a user would write them, with the columns that Trawl gives.

Usage: spiders.py NAME URLS_FILE BASE_URL CONCURRENCY OUT_CSV
"""

import json
import re
import sys
from urllib.parse import urljoin, urlsplit

import scrapy
from scrapy.crawler import CrawlerProcess


def tidy(text):
    return " ".join(text.split()) if text else None


class Mirrored(scrapy.Spider):
    """Asks the mirror for each URL, keeps the site's own address for links, and gives each listing once."""

    def __init__(self, urls, base):
        super().__init__()
        self.urls = urls
        self.base = base
        self.seen = set()

    def start_requests(self):
        for url in self.urls:
            parts = urlsplit(url)
            query = "?" + parts.query if parts.query else ""
            yield scrapy.Request(self.base + parts.path + query, cb_kwargs={"address": url})

    def is_new(self, key):
        new = key not in self.seen
        self.seen.add(key)
        return new


class Books(Mirrored):
    name = "books"
    STARS = {"One": 1, "Two": 2, "Three": 3, "Four": 4, "Five": 5}

    def parse(self, response, address):
        page = response.css("li.current::text").re_first(r"Page (\d+)")
        for book in response.css("article.product_pod"):
            link = book.css("h3 a").attrib
            url = urljoin(address, link["href"])
            if self.is_new(url):
                yield {
                    "title": tidy(link["title"]),
                    "price": book.css(".price_color::text").get().lstrip("£"),
                    "currency": "GBP",
                    "url": url,
                    "image": urljoin(address, book.css("img::attr(src)").get()),
                    "page": page,
                    "in_stock": "In stock" in "".join(book.css(".availability::text").getall()),
                    "rating": self.STARS[book.css(".star-rating::attr(class)").get().split()[-1]],
                }


class Homes(Mirrored):
    name = "homes"

    def script(self, response):
        return response.css("script#__NEXT_DATA__::text").get()

    def parse(self, response, address):
        for home in json.loads(self.script(response))["props"]["pageProps"]["searchResults"]["properties"]:
            if not self.is_new(home["id"]):
                continue
            price = home["price"]["displayPrices"][0]
            update = home["listingUpdate"]
            yield {
                "id": home["id"],
                "url": urljoin(address, home["propertyUrl"]).split("#")[0],
                "title": tidy(home["propertyTypeFullDescription"]),
                "price": re.sub(r"\D", "", price["displayPrice"]),
                "currency": home["price"]["currencyCode"],
                "price_period": "month" if "pcm" in price["displayPrice"] else None,
                "price_qualifier": tidy(price.get("displayPriceQualifier")),
                "price_text": tidy(price["displayPrice"]),
                "bedrooms": home["bedrooms"],
                "bathrooms": home.get("bathrooms") or None,
                "property_type": tidy(home["propertySubType"]),
                "address": tidy(home["displayAddress"]),
                "country": home["countryCode"],
                "latitude": home["location"]["latitude"],
                "longitude": home["location"]["longitude"],
                "status": tidy(home.get("displayStatus")),
                "update_status": {"new": "Added", "price_reduced": "Reduced"}.get(update["listingUpdateReason"]),
                "update_date": update["listingUpdateDate"],
                "first_listed": home["firstVisibleDate"],
                "featured": home["featuredProperty"],
                "agent": tidy(home["customer"]["branchDisplayName"]),
                "tenure": (home.get("tenure") or {}).get("tenureType"),
                "size_text": tidy(home.get("displaySize")),
                "description": tidy(home["summary"]),
                "image": home["propertyImages"].get("mainImageSrc", "").replace(":443/", "/"),
            }


class CutHomes(Homes):
    """Builds no tree: it cuts the script out of the bytes."""

    name = "cut-homes"

    def script(self, response):
        body = response.body
        start = body.index(b">", body.index(b'id="__NEXT_DATA__"')) + 1
        return body[start : body.index(b"</script>", start)]


def main(name, urls_file, base, concurrency, out):
    process = CrawlerProcess(
        {
            "CONCURRENT_REQUESTS": int(concurrency),
            "CONCURRENT_REQUESTS_PER_DOMAIN": int(concurrency),
            "ROBOTSTXT_OBEY": True,
            "COOKIES_ENABLED": False,
            "HTTPPROXY_ENABLED": False,
            "TELNETCONSOLE_ENABLED": False,
            "LOG_LEVEL": "WARNING",
            "REQUEST_FINGERPRINTER_IMPLEMENTATION": "2.7",
            "FEEDS": {out: {"format": "csv", "overwrite": True}},
        }
    )
    spider = {each.name: each for each in (Books, Homes, CutHomes)}[name]
    with open(urls_file, encoding="utf-8") as lines:
        process.crawl(spider, urls=lines.read().split(), base=base)
    process.start()


if __name__ == "__main__":
    main(*sys.argv[1:])

global:
  scrape_interval: 15s

scrape_configs:
  - job_name: trawl
    # A service's name has an address for each of its containers, so new workers are found.
    dns_sd_configs:
      - names: [url-producer, fetch-worker, parse-worker, sink]
        type: A
        port: 9400
        refresh_interval: 15s
    relabel_configs:
      - source_labels: [__meta_dns_name]
        target_label: service

# A whole cluster on one machine: docker compose up -d --build --scale fetch-worker=5
# See docs/containers.md.

# A stage has no fixed name or published port, so that it can be scaled.
x-stage: &stage
  build: .
  restart: unless-stopped
  stop_grace_period: 20s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    kafka:
      condition: service_healthy
  environment:
    TRAWL_BOOTSTRAP: kafka:19092
    TRAWL_METRICS_HOST: 0.0.0.0
    TRAWL_METRICS_PORT: "9400"
  healthcheck:
    test: [CMD, curl, --fail, --silent, --noproxy, "*", "http://127.0.0.1:9400/health"]
    interval: 10s
    timeout: 5s
    retries: 3
    start_period: 60s

services:
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    stop_grace_period: 60s
    # There is no authentication, so only this machine may connect.
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: STAGES://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: STAGES://kafka:19092,HOST://localhost:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: STAGES:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: STAGES
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      # The stages create the topics, with the size limits that pages need.
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]
      interval: 15s
      timeout: 15s
      retries: 5
      start_period: 60s

  # /state has no name, so each container gets its own. It is a copy of what Kafka holds.
  url-producer:
    <<: *stage
    command: [url-producer, --data-dir, /state]
    volumes: [/state]

  fetch-worker:
    <<: *stage
    command: [fetch-worker]

  parse-worker:
    <<: *stage
    command: [parse-worker, --data-dir, /state]
    volumes: [/state]

  sink:
    <<: *stage
    command: [sink, --output, "/data/{site}.csv"]
    volumes: ["listings:/data"]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - prometheus:/prometheus
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:9090/-/ready"]
      interval: 15s
      timeout: 5s
      retries: 3
      start_period: 30s

  # The stores start only when asked for: docker compose --profile postgresql --profile opensearch up -d
  postgresql:
    image: postgres:15
    profiles: [postgresql]
    restart: unless-stopped
    ports: ["127.0.0.1:5432:5432"]
    volumes: ["postgresql:/var/lib/postgresql/data"]
    environment:
      POSTGRES_USER: trawl
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-trawl}
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, trawl]
      interval: 10s
      timeout: 5s
      retries: 3
      start_period: 30s

  opensearch:
    image: opensearchproject/opensearch:2.19.1
    profiles: [opensearch]
    restart: unless-stopped
    # There is no authentication, so only this machine may connect.
    ports: ["127.0.0.1:9200:9200"]
    volumes: ["opensearch:/usr/share/opensearch/data"]
    environment:
      discovery.type: single-node
      DISABLE_INSTALL_DEMO_CONFIG: "true"
      DISABLE_SECURITY_PLUGIN: "true"
      OPENSEARCH_JAVA_OPTS: -Xms512m -Xmx512m
    healthcheck:
      test: [CMD, curl, --fail, --silent, --noproxy, "*", "http://127.0.0.1:9200/_cluster/health"]
      interval: 10s
      timeout: 5s
      retries: 3
      start_period: 60s

volumes:
  kafka:
  opensearch:
  postgresql:
  listings:
  prometheus:

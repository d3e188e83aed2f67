# The market on any machine with Docker or Podman, for trying it out. Only the HTTP ports leave its network.
#   export DEADBAND_TOKEN=$(openssl rand -hex 24) DEADBAND_DB_PASSWORD=$(openssl rand -hex 24)
#   docker compose --file k8s/compose/compose.yaml up --build
# CASE, an absolute path, chooses a case other than the park. TOKENS, another, names a folder of aggregators' tokens.
x-settings: &settings
  KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres:5432/deadband
  QUARKUS_DATASOURCE_PASSWORD: &password ${DEADBAND_DB_PASSWORD:?set it to a password of your choice}
  DEADBAND_TOKEN_OPERATOR: ${DEADBAND_TOKEN:?set it to a token of your choice}

x-service: &service
  read_only: true
  tmpfs: ["/tmp:exec,mode=1777"]
  cap_drop: [ALL]
  mem_limit: 1g
  restart: unless-stopped
  depends_on:
    topics: {condition: service_completed_successfully}
    postgres: {condition: service_healthy}
  healthcheck:  # the images have no curl
    test:
      - CMD
      - bash
      - -c
      - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /q/health/ready HTTP/1.0\r\n\r\n' >&3 && head -n 1 <&3 | grep -q ' 200 '
    interval: 10s
    timeout: 5s
    start_period: 2m

services:
  pricing-service:
    <<: *service
    image: localhost/deadband/pricing-service:0.3.0
    build: {context: ../.., dockerfile: k8s/Containerfile, target: pricing-service}
    ports: ["127.0.0.1:8080:8080"]
    environment:
      <<: *settings
      QUARKUS_DATASOURCE_USERNAME: pricing
      DEADBAND_SITES: /site.yaml
      DEADBAND_HISTORY_URL: http://localhost:8081
    volumes: ["${CASE:-../../cases/park}/site.yaml:/site.yaml:ro"]

  history-store:
    <<: *service
    image: localhost/deadband/history-store:0.3.0
    build: {context: ../.., dockerfile: k8s/Containerfile, target: history-store}
    ports: ["127.0.0.1:8081:8080"]
    environment:
      <<: *settings
      QUARKUS_DATASOURCE_USERNAME: history
      DEADBAND_PRICING_URL: http://pricing-service:8080
      DEADBAND_GATEWAY_URL: http://aggregator-service:8080
      DEADBAND_AGGREGATOR_TOKENS: /tokens
    volumes: [&tokens "${TOKENS:-aggregator-tokens}:/tokens:ro"]

  aggregator-service:
    <<: *service
    image: localhost/deadband/aggregator-service:0.3.0
    build: {context: ../.., dockerfile: k8s/Containerfile, target: aggregator-service}
    environment:
      KAFKA_BOOTSTRAP_SERVERS: kafka:9092
      DEADBAND_AGGREGATORS: /aggregators
      DEADBAND_AGGREGATOR_TOKENS: /tokens
    volumes: ["${CASE:-../../cases/park}/aggregators:/aggregators:ro", *tokens]

  kafka:
    image: apache/kafka:4.2.2
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_RETENTION_MINUTES: "525600"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_MAX_DECOMPRESSED_MESSAGE_BYTES: "1048576"
    volumes: ["kafka:/var/lib/kafka/data"]
    restart: unless-stopped
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-cluster.sh, cluster-id, --bootstrap-server, "kafka:9092"]
      interval: 15s
      timeout: 30s
      start_period: 2m

  # The journal, the topics of each aggregator that has a file, and those of the ids in OUTSIDERS.
  topics:
    image: apache/kafka:4.2.2
    depends_on:
      kafka: {condition: service_healthy}
    restart: on-failure
    environment:
      OUTSIDERS: ${OUTSIDERS:-}
    volumes: ["${CASE:-../../cases/park}/aggregators:/aggregators:ro"]
    entrypoint: [bash, -euc]
    command:
      - |
        create() { /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:9092 --create --if-not-exists --topic "$$@"; }
        create deadband.journal --partitions 2 --config retention.ms=-1 --config max.message.bytes=16777216
        create deadband.meters --partitions 1
        for id in $$(ls /aggregators | sed -n 's/\.yaml$$//p') $$OUTSIDERS; do
          for kind in offers responses notices; do create "deadband.$$kind.$$id" --partitions 1; done
        done

  postgres:
    image: postgres:17.5
    environment:
      POSTGRES_PASSWORD: *password
    volumes: ["postgres:/var/lib/postgresql/data", "./roles.sql:/docker-entrypoint-initdb.d/roles.sql:ro"]
    restart: unless-stopped
    healthcheck:  # over TCP, which opens only once the roles are made
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postgres]
      interval: 5s
      timeout: 5s
      start_period: 1m

volumes:
  kafka:
  postgres:
  aggregator-tokens:

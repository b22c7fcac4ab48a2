# Galaxy as separate containers. `make compose` builds the images, writes the secrets to .env and
# starts this file. docs/deployment.md explains it.

x-service: &service
  restart: unless-stopped
  networks: [backend]
  logging:
    driver: json-file
    options: { max-size: 10m, max-file: "5" }

x-galaxy: &galaxy
  <<: *service
  image: ${GALAXY_IMAGE:-galaxy:local}
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s

x-health: &health
  interval: 5s
  timeout: 5s
  retries: 24

# A name without a value is taken from .env, if it is there.
x-monitoring: &monitoring
  GALAXY_METRICS_LISTEN: ":9464"
  OTEL_EXPORTER_OTLP_ENDPOINT:
  OTEL_EXPORTER_OTLP_PROTOCOL:
  OTEL_EXPORTER_OTLP_HEADERS:

x-backend-settings: &backend-settings
  <<: *monitoring
  BACKEND_API_LISTEN: ":8081"
  BACKEND_WORKER_LISTEN: ":8082"
  BACKEND_PUBLIC_URL:
  BACKEND_LOG_LEVEL:
  BACKEND_DATABASE_URL: postgres://galaxy:${POSTGRES_PASSWORD:?run scripts/compose-env}@postgres/galaxy?sslmode=disable
  BACKEND_DATABASE_DISK: /disk
  BACKEND_DATABASE_MEGABYTES:
  BACKEND_REDIS_URL: redis://:${REDIS_PASSWORD:?run scripts/compose-env}@redis:6379
  # With a bare name, gRPC first asks outside DNS servers for records that do not exist.
  BACKEND_TEMPORAL_ADDRESS: passthrough:///temporal:7233
  BACKEND_SECRET: ${BACKEND_SECRET:?run scripts/compose-env}
  BACKEND_GATEWAY_TOKEN: ${BACKEND_GATEWAY_TOKEN:?run scripts/compose-env}
  BACKEND_ADMIN_BOOTSTRAP_USER: admin
  BACKEND_ADMIN_BOOTSTRAP_PASSWORD: ${BACKEND_ADMIN_BOOTSTRAP_PASSWORD:?run scripts/compose-env}
  BACKEND_SMTP_URL: ${BACKEND_SMTP_URL:-smtp://mailbox:1025}
  BACKEND_MAIL_FROM:
  BACKEND_NOTIFICATION_ADMIN_EMAIL:
  BACKEND_DIPLOMAIL_TRANSLATOR_URL:
  BACKEND_OIDC_ISSUER:
  BACKEND_OIDC_CLIENT_ID:
  BACKEND_OIDC_CLIENT_SECRET:
  BACKEND_SIGN_UP:
  BACKEND_MIN_TURN_INTERVAL:
  BACKEND_ENGINE_DRIVER: docker
  BACKEND_ENGINE_NETWORK: ${COMPOSE_PROJECT_NAME:-galaxy}-engines

x-gateway-settings: &gateway-settings
  <<: *monitoring
  GATEWAY_LISTEN: ":8080"
  GATEWAY_LOG_LEVEL:
  GATEWAY_API_URL: http://api:8081
  GATEWAY_API_TOKEN: ${BACKEND_GATEWAY_TOKEN:?run scripts/compose-env}
  GATEWAY_REDIS_URL: redis://:${REDIS_PASSWORD:?run scripts/compose-env}@redis:6379
  GATEWAY_SIGNING_KEY: ${GATEWAY_SIGNING_KEY:?run scripts/compose-env}
  GATEWAY_TRUSTED_PROXIES:
  GATEWAY_PROBE_URL:
  GATEWAY_RATE_LIMIT_SCALE:
  GATEWAY_MAILBOX_URL:
  GATEWAY_OIDC_ISSUER: ${BACKEND_OIDC_ISSUER:-}
  GATEWAY_OIDC_CLIENT_ID: ${BACKEND_OIDC_CLIENT_ID:-}
  GATEWAY_SIGN_UP: ${BACKEND_SIGN_UP:-}
  BACKEND_PUBLIC_URL:

services:
  gateway:
    <<: *galaxy
    command: [gateway]
    environment: *gateway-settings
    networks:
      backend:
      public:
      edge: { aliases: [gateway-on-edge] }
    ports: ["${GALAXY_PUBLISH:-8080}:8080"]
    healthcheck: { <<: *health, test: [CMD, /galaxy, ready, "8080"] }
    depends_on:
      api: { condition: service_healthy }
      redis: { condition: service_healthy }

  api:
    <<: *galaxy
    command: [api]
    environment: *backend-settings
    networks: [backend, engines]
    volumes: ["disk:/disk:ro"]
    ports: ["127.0.0.1:8081:8081"]
    healthcheck: { <<: *health, test: [CMD, /galaxy, ready, "8081"] }
    depends_on:
      migrate: { condition: service_completed_successfully }

  worker:
    <<: *galaxy
    command: [worker]
    environment: *backend-settings
    networks: [backend, engines]
    volumes: ["disk:/disk:ro", "${DOCKER_SOCKET:-/var/run/docker.sock}:/var/run/docker.sock"]
    group_add: ["${DOCKER_GID:?run scripts/compose-env}"]
    healthcheck: { <<: *health, test: [CMD, /galaxy, ready, "8082"] }
    depends_on:
      migrate: { condition: service_completed_successfully }

  migrate:
    <<: *galaxy
    restart: "no"
    command: [migrate, --temporal]
    environment: *backend-settings
    depends_on:
      postgres: { condition: service_healthy }
      temporal: { condition: service_healthy }

  # For `run`: backup, restore and verify.
  tools:
    <<: *galaxy
    profiles: [tools]
    restart: "no"
    read_only: false
    logging: { driver: none } # A backup goes to standard output, and must not end up in a log.
    environment:
      <<: [*backend-settings, *gateway-settings]
    volumes: ["disk:/disk:ro"]
    depends_on:
      postgres: { condition: service_healthy }

  mailbox:
    <<: *galaxy
    command: [mailbox, --listen, ":8025", --smtp, ":1025"]
    ports: ["127.0.0.1:8025:8025"]
    healthcheck: { <<: *health, test: [CMD, /galaxy, ready, "8025"] }

  postgres:
    <<: *service
    image: postgres:17.6-bookworm
    # The image takes a half-made cluster for a whole one, so a new one is made aside and then moved in.
    entrypoint:
      - sh
      - -ec
      - |
        cd "$$PGDATA"
        if [ ! -e base ] && [ ! -d .made ]; then
          rm -rf .draft
          PGDATA="$$PGDATA/.draft" docker-ensure-initdb.sh "$$@"
          sync .draft/pg_hba.conf
          mv .draft .made
        fi
        if [ -d .made ]; then
          for part in .made/*; do [ ! -e "$$part" ] || mv "$$part" .; done
          rmdir .made
        fi
        exec docker-entrypoint.sh "$$@"
      - first-start
    # An error's detail would quote the row, addresses included.
    command: [postgres, -c, max_connections=300, -c, jit=off, -c, random_page_cost=1.1, -c, log_error_verbosity=terse]
    shm_size: 256m
    stop_grace_period: 1m
    environment:
      POSTGRES_USER: galaxy
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run scripts/compose-env}
      POSTGRES_INITDB_ARGS: --data-checksums
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck: { <<: *health, test: [CMD, pg_isready, -h, 127.0.0.1, -U, galaxy] }

  redis:
    <<: *service
    image: redis:7.4.6-alpine
    user: redis
    command: [sh, -c, 'printf "requirepass %s\nsave \"\"\n" "$$REDISCLI_AUTH" >/tmp/redis.conf && exec redis-server /tmp/redis.conf']
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?run scripts/compose-env}
    healthcheck: { <<: *health, test: [CMD-SHELL, "redis-cli ping | grep -q PONG"] }

  temporal-schema:
    <<: *service
    image: temporalio/admin-tools:1.32.1
    restart: "no"
    # Every step is safe to repeat, so each start makes what an earlier one left undone.
    command:
      - sh
      - -ec
      - |
        tool() { temporal-sql-tool --plugin postgres12_pgx --endpoint postgres --port 5432 --user galaxy --database "$$@"; }
        upgrade() {
          tool "$$1" setup-schema --version 0.0
          tool "$$1" update-schema --schema-name "postgresql/v12/$$2"
        }
        for database in galaxy temporal temporal_visibility; do tool "$$database" create-database; done
        upgrade temporal temporal
        upgrade temporal_visibility visibility
    environment:
      SQL_PASSWORD: ${POSTGRES_PASSWORD:?run scripts/compose-env}
    depends_on:
      postgres: { condition: service_healthy }

  temporal:
    <<: *service
    image: temporalio/server:1.32.1
    command: [sh, -c, 'echo "$$TUNING" >"$$DYNAMIC_CONFIG_FILE_PATH" && exec /etc/temporal/entrypoint.sh']
    environment:
      DB: postgres12_pgx
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: galaxy
      POSTGRES_PWD: ${POSTGRES_PASSWORD:?run scripts/compose-env}
      NUM_HISTORY_SHARDS: "16" # Fixed for the life of the database.
      BIND_ON_IP: 0.0.0.0
      # A new container has a new address, and Temporal would spend a minute calling its old one.
      TEMPORAL_BROADCAST_ADDRESS: 127.0.0.1
      LOG_LEVEL: warn
      DYNAMIC_CONFIG_FILE_PATH: /tmp/tuning.yaml
      # deploy/temporal/tuning.go gives the reasons.
      TUNING: |
        matching.numTaskqueueReadPartitions: [{ value: 1 }]
        matching.numTaskqueueWritePartitions: [{ value: 1 }]
        history.workflowTaskRetryMaxInterval: [{ value: 10s }]
        frontend.enableServerVersionCheck: [{ value: false }]
    healthcheck: { <<: *health, test: [CMD, nc, -z, 127.0.0.1, "7233"] }
    depends_on:
      temporal-schema: { condition: service_completed_successfully }

  temporal-ui:
    <<: *service
    image: temporalio/ui:2.54.1
    environment:
      TEMPORAL_ADDRESS: temporal:7233
      TEMPORAL_CSRF_COOKIE_INSECURE: "true"
      TEMPORAL_DISABLE_NEWS_FETCH: "true"
    ports: ["127.0.0.1:8233:8080"]
    healthcheck: { <<: *health, test: [CMD, nc, -z, 127.0.0.1, "8080"] }
    depends_on:
      temporal: { condition: service_healthy }

  translator:
    <<: *service
    profiles: [translate]
    image: libretranslate/libretranslate:v1.9.6
    environment:
      LT_LOAD_ONLY: ${TRANSLATOR_LANGUAGES:-en,ru}
      LT_UPDATE_MODELS: "true" # Or only the first start would install any.
      LT_DISABLE_WEB_UI: "true"
    volumes: [translator:/home/libretranslate/.local]
    # A start downloads the language models that it lacks.
    healthcheck: { <<: *health, start_period: 10m, test: [CMD, ./venv/bin/python, scripts/healthcheck.py] }

  proxy:
    <<: *service
    profiles: [tls]
    image: caddy:2.10.2-alpine
    environment:
      BACKEND_PUBLIC_URL:
    networks:
      public:
      edge: { ipv4_address: "${EDGE_SUBNET:-10.203.80}.254" }
    ports: ["80:80", "443:443"]
    volumes:
      # Caddy runs as root. No other user could read a file of a checkout made under umask 077.
      - ./deploy/compose/Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data
    healthcheck: { <<: *health, test: [CMD, nc, -z, 127.0.0.1, "443"] }

networks:
  backend:
  # On a network without IPv6, Docker would give every IPv6 player the bridge's own address.
  public:
    enable_ipv6: true
    ipam:
      config: [{ subnet: "${PUBLIC_SUBNET:-fd67:616c:6178::/64}" }]
  # The proxy has a fixed address here, so that the gateway can trust it and nothing else.
  # The subnet lies outside the ranges that Docker hands out.
  edge:
    ipam:
      config: [{ subnet: "${EDGE_SUBNET:-10.203.80}.0/24" }]
  engines:
    name: ${COMPOSE_PROJECT_NAME:-galaxy}-engines
    internal: true

volumes:
  postgres:
  # Empty. It shows how much room the volumes have, without opening Postgres's files to Galaxy.
  disk:
  translator:
  certificates:

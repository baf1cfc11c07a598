# Nines on http://localhost:9999, and the mail that it sends on http://localhost:8025.
# The link to the first account is in "docker compose logs nines".
# For more capacity: docker compose up -d --scale worker=3
# For a second location, add one under Settings → Locations, put its NINES_AGENT_TOKEN into .env,
# and run: docker compose --profile agent up -d
x-nines: &nines
  build: .
  init: true
  restart: unless-stopped
  # For any other variable, such as those that nines.yaml names.
  env_file: [{ path: .env, required: false }]
  environment:
    DATABASE_URL: postgres://nines:${POSTGRES_PASSWORD:-nines}@postgres/nines
    # To set the mail server under Settings → Mail instead, put an empty SMTP_URL= into .env.
    SMTP_URL: ${SMTP_URL-smtp://mail:1025}
    MAIL_FROM: ${MAIL_FROM:-}
    PUBLIC_URL: ${PUBLIC_URL:-http://localhost:9999}
    NINES_ADMIN_TOKEN: ${NINES_ADMIN_TOKEN:-}
    NINES_SECRET_KEY: ${NINES_SECRET_KEY:-}
    NINES_TRUST_PROXY: ${NINES_TRUST_PROXY:-}
    NINES_HEARTBEAT_URL: ${NINES_HEARTBEAT_URL:-}
    NINES_LOG_LEVEL: ${NINES_LOG_LEVEL:-}
    NINES_SELF_URL: http://nines:9999
  # Workers find the secret key that the server creates here.
  volumes: [data:/data]

services:
  nines:
    <<: *nines
    ports: ['127.0.0.1:9999:9999']
    # To use a config file, uncomment this line.
    # volumes: [data:/data, ./nines.yaml:/app/nines.yaml:ro]
    depends_on:
      postgres: { condition: service_healthy }
      mail: { condition: service_started }

  worker:
    <<: *nines
    command: [worker]
    deploy: { replicas: 0 }
    # A worker listens on no port.
    healthcheck: { disable: true }
    depends_on:
      nines: { condition: service_healthy }

  # An example. A real agent runs on another network, and reaches the server by https:// without --insecure.
  agent:
    build: .
    init: true
    restart: unless-stopped
    profiles: [agent]
    command: [agent, --server, 'http://nines:9999', --insecure]
    environment:
      NINES_AGENT_TOKEN: ${NINES_AGENT_TOKEN:-}
    volumes: [agent:/data]
    # An agent listens on no port.
    healthcheck: { disable: true }

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: nines
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-nines}
    volumes: [postgres:/var/lib/postgresql]
    healthcheck:
      # Over TCP, as the server that first sets up the database listens only on a socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=nines]
      interval: 2s
      retries: 30

  mail:
    image: axllent/mailpit
    restart: unless-stopped
    ports: ['127.0.0.1:8025:8025']

volumes:
  agent:
  data:
  postgres:

# Needs SECRET_KEY, POSTGRES_PASSWORD, REDIS_PASSWORD and TAIYAKU_URL: see docs/deployment.md.
name: taiyaku

x-app: &app
  build: .
  init: true
  restart: unless-stopped
  env_file:
    - path: .env
      required: false
  environment:
    DATABASE_URL: postgres://taiyaku:${POSTGRES_PASSWORD:?}@postgres/taiyaku
    REDIS_URL: redis://:${REDIS_PASSWORD:?}@redis/0
    SECRET_KEY: ${SECRET_KEY:?}
    TAIYAKU_URL: ${TAIYAKU_URL:?}
  volumes:
    - data:/data
    - cache:/cache
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-worker: &worker
  <<: *app
  healthcheck:
    # A worker touches this file every few seconds while it is connected to the broker.
    test: ["CMD-SHELL", "find /tmp/alive -mmin -1 | grep -q ."]
    interval: 30s
    start_period: 60s

services:
  web:
    <<: *app
    command: gunicorn --config=python:taiyaku.serving.gunicorn --bind=0.0.0.0:8000
    ports: ["127.0.0.1:${TAIYAKU_PORT:-8000}:8000"]
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 15s
      start_period: 30s

  # docker compose up -d --scale mining=4
  mining:
    <<: *worker
    command: celery --app=taiyaku.celery worker --queues=mining --concurrency=2 --without-gossip --without-mingle --without-heartbeat --alive-file=/tmp/alive
  imports:
    <<: *worker
    command: celery --app=taiyaku.celery worker --queues=imports --concurrency=2 --without-gossip --without-mingle --without-heartbeat --alive-file=/tmp/alive
  interactive:
    <<: *worker
    command: celery --app=taiyaku.celery worker --queues=interactive --concurrency=2 --without-gossip --without-mingle --without-heartbeat --alive-file=/tmp/alive
  beat:
    <<: *app
    command: celery --app=taiyaku.celery beat

  migrate:
    <<: *app
    command: django-admin migrate --no-input
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  postgres:
    image: postgres:16
    restart: unless-stopped
    shm_size: 256mb
    command: >-
      postgres -c shared_buffers=256MB -c work_mem=16MB -c random_page_cost=1.1 -c jit=off
      -c max_parallel_workers_per_gather=0
    environment:
      # As the embedded server. The image's own locale folds more letters, and could refuse a backup's names.
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C
      POSTGRES_USER: taiyaku
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, as the image's first start runs a temporary server on the socket alone.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=taiyaku"]
      interval: 5s
      retries: 20

  # Needs no volume: what jobs have yet to do is in PostgreSQL.
  redis:
    image: redis:7.2
    restart: unless-stopped
    command: ["redis-server", "--save", "", "--requirepass", "${REDIS_PASSWORD:?}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?}
    healthcheck:
      test: ["CMD-SHELL", "redis-cli ping | grep -q PONG"]
      interval: 5s

volumes:
  data:
  cache:
  postgres:

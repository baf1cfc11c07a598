CREATE TABLE "channels" (
    "key" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "settings" JSONB NOT NULL,
    "secrets" TEXT,

    CONSTRAINT "channels_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "destinations" (
    "name" TEXT NOT NULL,
    "traffic" JSONB,
    "paused_at" TIMESTAMPTZ(3),
    "paused_until" TIMESTAMPTZ(3),

    CONSTRAINT "destinations_pkey" PRIMARY KEY ("name")
);

ALTER TABLE "outbox"
    ADD COLUMN "channel_key" TEXT,
    ADD COLUMN "destination" TEXT,
    ADD COLUMN "digestible" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "is_digest" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "incident" TEXT,
    ADD COLUMN "sent_with" TEXT,
    ADD COLUMN "refused" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "scheduled_at" TIMESTAMPTZ(3),
    ADD COLUMN "answer" TEXT;

-- No waiting message was put off for longer than the longest pause and a lease.
UPDATE "outbox" o SET
    "scheduled_at" = "due_at" - interval '320 seconds',
    "destination" = CASE WHEN "channel" = 'webhook' THEN 'webhook:' || split_part("lane", ':', 3) END,
    "digestible" = "channel" = 'mail' AND "service_id" IS NOT NULL
        AND NOT EXISTS (SELECT FROM "outbox_alerts" WHERE "message_id" = o."id" AND "event" = 'report')
WHERE "status" = 'waiting';

CREATE INDEX "outbox_turn_idx" ON "outbox"("channel", ("attempts" > 0), ("digestible" OR "is_digest") DESC, "due_at", "id")
    WHERE "status" = 'waiting';

CREATE TABLE "outbox_digested" (
    "digest_id" INTEGER NOT NULL,
    "message_id" INTEGER NOT NULL,

    CONSTRAINT "outbox_digested_pkey" PRIMARY KEY ("digest_id", "message_id")
);

CREATE INDEX "outbox_digested_message_id_idx" ON "outbox_digested"("message_id");

CREATE INDEX "services_depends_on_idx" ON "services" USING gin (("settings" -> 'dependsOn'));

CREATE TABLE "alert_states" (
    "service_id" INTEGER NOT NULL,
    "memory" JSONB,
    "edition" INTEGER NOT NULL DEFAULT 0,
    "review_at" TIMESTAMPTZ(3),
    "failing_since" TIMESTAMPTZ(3),
    "muted_from" TIMESTAMPTZ(3),
    "muted_until" TIMESTAMPTZ(3),
    "muted_by" TEXT,
    "acknowledged_at" TIMESTAMPTZ(3),
    "acknowledged_by" TEXT,

    CONSTRAINT "alert_states_pkey" PRIMARY KEY ("service_id")
);

CREATE INDEX "alert_states_review_at_idx" ON "alert_states"("review_at");

CREATE TABLE "outbox" (
    "id" SERIAL NOT NULL,
    "uid" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "lane" TEXT NOT NULL,
    "service_id" INTEGER,
    "recipients" TEXT[],
    "pending" TEXT[],
    "status" TEXT NOT NULL DEFAULT 'waiting',
    "gather_ms" INTEGER NOT NULL DEFAULT 0,
    "blocking" BOOLEAN NOT NULL DEFAULT true,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "due_at" TIMESTAMPTZ(3) NOT NULL,
    "sent_at" TIMESTAMPTZ(3),
    "letter" JSONB,
    "sealed" TEXT,
    "error" TEXT,

    CONSTRAINT "outbox_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "outbox_status_lane_id_idx" ON "outbox"("status", "lane", "id");
CREATE INDEX "outbox_lane_sent_at_idx" ON "outbox"("lane", "sent_at");
CREATE INDEX "outbox_service_id_id_idx" ON "outbox"("service_id", "id");

CREATE TABLE "outbox_alerts" (
    "id" SERIAL NOT NULL,
    "message_id" INTEGER NOT NULL,
    "event" TEXT NOT NULL,
    "outage_start" TIMESTAMPTZ(3),
    "alert" JSONB NOT NULL,

    CONSTRAINT "outbox_alerts_pkey" PRIMARY KEY ("id"),
    CONSTRAINT "outbox_alerts_message_id_fkey" FOREIGN KEY ("message_id") REFERENCES "outbox"("id")
        ON DELETE RESTRICT ON UPDATE CASCADE
);

CREATE INDEX "outbox_alerts_message_id_idx" ON "outbox_alerts"("message_id");
CREATE INDEX "outbox_alerts_outage_start_idx" ON "outbox_alerts"("outage_start");

CREATE TABLE "figure_changes" (
    "id" SERIAL NOT NULL,
    "service_id" INTEGER NOT NULL,
    "anchor_at" TIMESTAMPTZ(3) NOT NULL,
    "after_revision" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "author" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "reason" TEXT,
    "before" JSONB NOT NULL,
    "after" JSONB NOT NULL,

    CONSTRAINT "figure_changes_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "figure_changes_service_id_anchor_at_idx" ON "figure_changes"("service_id", "anchor_at");

CREATE TABLE "monitor_duties" (
    "id" SERIAL NOT NULL,
    "service_id" INTEGER NOT NULL,
    "monitor_id" INTEGER NOT NULL,
    "start_at" TIMESTAMPTZ(3) NOT NULL,
    "end_at" TIMESTAMPTZ(3),

    CONSTRAINT "monitor_duties_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "monitor_duties_service_id_idx" ON "monitor_duties"("service_id");

-- Earlier gaps in a monitor's record cannot be told from pauses, so its duty begins here.
INSERT INTO "monitor_duties" ("service_id", "monitor_id", "start_at")
SELECT "service_id", "id", now() FROM "monitors" WHERE "active";

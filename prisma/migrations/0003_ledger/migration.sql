CREATE TABLE "past_terms" (
    "service_id" INTEGER NOT NULL,
    "until" TIMESTAMPTZ(3) NOT NULL,
    "sla" JSONB NOT NULL,
    "down_when" TEXT NOT NULL,
    CONSTRAINT "past_terms_pkey" PRIMARY KEY ("service_id", "until")
);

CREATE TABLE "frozen_periods" (
    "id" SERIAL NOT NULL,
    "service_id" INTEGER NOT NULL,
    "start_at" TIMESTAMPTZ(3) NOT NULL,
    "end_at" TIMESTAMPTZ(3) NOT NULL,
    "revision" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "author" TEXT,
    "reason" TEXT,
    "period" JSONB NOT NULL,
    "experience" JSONB NOT NULL,
    "workings" JSONB NOT NULL,
    "set_aside" BOOLEAN NOT NULL DEFAULT false,
    CONSTRAINT "frozen_periods_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "frozen_periods_service_id_start_at_revision_key"
    ON "frozen_periods" ("service_id", "start_at", "revision");

CREATE TABLE "ledger_marks" (
    "service_id" INTEGER NOT NULL,
    "due_at" TIMESTAMPTZ(3) NOT NULL,
    "marked_at" TIMESTAMPTZ(3) NOT NULL,
    "edits" INTEGER NOT NULL DEFAULT 0,
    CONSTRAINT "ledger_marks_pkey" PRIMARY KEY ("service_id")
);

CREATE TABLE "adjustments" (
    "id" SERIAL NOT NULL,
    "service_id" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "start_at" TIMESTAMPTZ(3) NOT NULL,
    "end_at" TIMESTAMPTZ(3) NOT NULL,
    "reason" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "withdrawn_at" TIMESTAMPTZ(3),
    "withdrawn_by" TEXT,
    "withdrawn_reason" TEXT,
    CONSTRAINT "adjustments_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "adjustments_service_id_end_at_idx" ON "adjustments" ("service_id", "end_at");

CREATE TABLE "outage_notes" (
    "id" SERIAL NOT NULL,
    "service_id" INTEGER NOT NULL,
    "outage_at" TIMESTAMPTZ(3) NOT NULL,
    "text" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    CONSTRAINT "outage_notes_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "outage_notes_service_id_outage_at_idx" ON "outage_notes" ("service_id", "outage_at");

CREATE TABLE "imports" (
    "id" SERIAL NOT NULL,
    "service_id" INTEGER NOT NULL,
    "name" TEXT,
    "start_at" TIMESTAMPTZ(3) NOT NULL,
    "end_at" TIMESTAMPTZ(3) NOT NULL,
    "rows" INTEGER NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "withdrawn_at" TIMESTAMPTZ(3),
    "withdrawn_by" TEXT,
    "withdrawn_reason" TEXT,
    CONSTRAINT "imports_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "imports_service_id_id_idx" ON "imports" ("service_id", "id");

CREATE TABLE "imported_intervals" (
    "service_id" INTEGER NOT NULL,
    "import_id" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "start_at" TIMESTAMPTZ(3) NOT NULL,
    "end_at" TIMESTAMPTZ(3) NOT NULL,
    "title" TEXT,
    CONSTRAINT "imported_intervals_pkey" PRIMARY KEY ("service_id", "kind", "start_at", "end_at", "import_id")
);
CREATE INDEX "imported_intervals_service_id_end_at_idx" ON "imported_intervals" ("service_id", "end_at");

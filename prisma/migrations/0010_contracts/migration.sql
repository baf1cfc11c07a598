-- A contract takes its id from the services' sequence, so that one number says whose ledger a row belongs to.
CREATE TABLE "contracts" (
    "id" INTEGER NOT NULL,
    "service_id" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "settings" JSONB NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "archived_at" TIMESTAMPTZ(3),
    "due_at" TIMESTAMPTZ(3) NOT NULL,
    "marked_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "contracts_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "contracts_service_id_key_key" ON "contracts"("service_id", "key");

ALTER TABLE "past_terms" RENAME COLUMN "service_id" TO "ledger_id";
ALTER TABLE "past_terms" ADD COLUMN "measured_by" JSONB;
ALTER TABLE "frozen_periods" RENAME COLUMN "service_id" TO "ledger_id";
ALTER INDEX "frozen_periods_service_id_start_at_revision_key" RENAME TO "frozen_periods_ledger_id_start_at_revision_key";
ALTER TABLE "figure_changes" RENAME COLUMN "service_id" TO "ledger_id";
ALTER INDEX "figure_changes_service_id_anchor_at_idx" RENAME TO "figure_changes_ledger_id_anchor_at_idx";

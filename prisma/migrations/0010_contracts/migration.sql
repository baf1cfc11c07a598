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
    "budget_mark" JSONB,

    CONSTRAINT "contracts_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "contracts_service_id_key_key" ON "contracts"("service_id", "key");

ALTER TABLE "past_terms" RENAME COLUMN "service_id" TO "ledger_id";
ALTER TABLE "past_terms" ADD COLUMN "measured_by" JSONB;
ALTER TABLE "frozen_periods" RENAME COLUMN "service_id" TO "ledger_id";
ALTER INDEX "frozen_periods_service_id_start_at_revision_key" RENAME TO "frozen_periods_ledger_id_start_at_revision_key";
ALTER TABLE "figure_changes" RENAME COLUMN "service_id" TO "ledger_id";
ALTER INDEX "figure_changes_service_id_anchor_at_idx" RENAME TO "figure_changes_ledger_id_anchor_at_idx";

CREATE TABLE "sent_statements" (
    "id" SERIAL NOT NULL,
    "contract_id" INTEGER NOT NULL,
    "period_id" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "recipients" TEXT[],
    "author" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "sent_statements_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "sent_statements_contract_id_idx" ON "sent_statements"("contract_id");

CREATE TABLE "claim_reminders" (
    "ledger_id" INTEGER NOT NULL,
    "start_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "claim_reminders_pkey" PRIMARY KEY ("ledger_id", "start_at")
);

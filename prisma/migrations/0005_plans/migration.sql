CREATE TABLE "saved_plans" (
    "id" TEXT NOT NULL,
    "plan" JSONB NOT NULL,
    "service_id" INTEGER,
    "version" INTEGER NOT NULL DEFAULT 1,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_by" TEXT NOT NULL,

    CONSTRAINT "saved_plans_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "saved_plans_service_id_idx" ON "saved_plans"("service_id");

CREATE TABLE "change_marks" (
    "service_id" INTEGER NOT NULL,
    "changes" INTEGER NOT NULL DEFAULT 1,
    "changed_at" TIMESTAMPTZ(3) NOT NULL,
    "unreviewed_since" TIMESTAMPTZ(3),

    CONSTRAINT "change_marks_pkey" PRIMARY KEY ("service_id")
);

CREATE INDEX "change_marks_unreviewed_since_idx" ON "change_marks"("unreviewed_since");

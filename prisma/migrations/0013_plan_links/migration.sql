CREATE TABLE "plan_links" (
    "id" TEXT NOT NULL,
    "token_hash" TEXT NOT NULL,
    "plan" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "created_by" TEXT NOT NULL,

    CONSTRAINT "plan_links_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "plan_links_token_hash_key" ON "plan_links"("token_hash");

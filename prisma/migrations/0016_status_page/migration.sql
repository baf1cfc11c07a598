CREATE TABLE "notices" (
    "id" SERIAL NOT NULL,
    "title" TEXT NOT NULL,
    "service_ids" INTEGER[],
    "was_public" BOOLEAN NOT NULL,
    "is_open" BOOLEAN NOT NULL,

    CONSTRAINT "notices_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "notice_updates" (
    "id" SERIAL NOT NULL,
    "notice_id" INTEGER NOT NULL,
    "state" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "notice_updates_pkey" PRIMARY KEY ("id"),
    CONSTRAINT "notice_updates_notice_id_fkey" FOREIGN KEY ("notice_id") REFERENCES "notices"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE INDEX "notice_updates_notice_id_idx" ON "notice_updates"("notice_id");

CREATE TABLE "subscribers" (
    "id" SERIAL NOT NULL,
    "email" TEXT NOT NULL,
    "confirm_hash" TEXT NOT NULL,
    "leave_token" TEXT NOT NULL,
    "asked_at" TIMESTAMPTZ(3) NOT NULL,
    "confirmed_at" TIMESTAMPTZ(3),

    CONSTRAINT "subscribers_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "subscribers_email_key" ON "subscribers"("email");
CREATE UNIQUE INDEX "subscribers_confirm_hash_key" ON "subscribers"("confirm_hash");
CREATE UNIQUE INDEX "subscribers_leave_token_key" ON "subscribers"("leave_token");

CREATE TABLE "announced_windows" (
    "service_id" INTEGER NOT NULL,
    "windows" JSONB NOT NULL,

    CONSTRAINT "announced_windows_pkey" PRIMARY KEY ("service_id")
);

CREATE TABLE "private_pages" (
    "contract_id" INTEGER NOT NULL,
    "service_id" INTEGER NOT NULL,
    "token_hash" TEXT NOT NULL,
    "sealed_token" TEXT NOT NULL,

    CONSTRAINT "private_pages_pkey" PRIMARY KEY ("contract_id")
);

CREATE UNIQUE INDEX "private_pages_token_hash_key" ON "private_pages"("token_hash");

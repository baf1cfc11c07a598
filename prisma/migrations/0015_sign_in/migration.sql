ALTER TABLE "accounts"
    ADD COLUMN "invited" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "follows_provider" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "password_allowed_until" TIMESTAMPTZ(3);

UPDATE "accounts" SET "invited" = true WHERE "password_hash" IS NULL;

CREATE TABLE "identities" (
    "issuer" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "account_id" INTEGER NOT NULL,

    CONSTRAINT "identities_pkey" PRIMARY KEY ("issuer", "subject"),
    CONSTRAINT "identities_account_id_fkey" FOREIGN KEY ("account_id") REFERENCES "accounts"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE UNIQUE INDEX "identities_account_id_issuer_key" ON "identities"("account_id", "issuer");

CREATE TABLE "removals" (
    "id" SERIAL NOT NULL,
    "email" TEXT NOT NULL,
    "issuer" TEXT,
    "subject" TEXT,

    CONSTRAINT "removals_pkey" PRIMARY KEY ("id")
);

-- Whoever was removed before there was single sign-on stays out as well.
INSERT INTO "removals" ("email") SELECT DISTINCT "subject" FROM "audit_entries" WHERE "action" = 'account.remove';

CREATE TABLE "second_factors" (
    "account_id" INTEGER NOT NULL,
    "sealed_secret" TEXT NOT NULL,
    "last_step" INTEGER,
    "recovery_hashes" TEXT[],

    CONSTRAINT "second_factors_pkey" PRIMARY KEY ("account_id"),
    CONSTRAINT "second_factors_account_id_fkey" FOREIGN KEY ("account_id") REFERENCES "accounts"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

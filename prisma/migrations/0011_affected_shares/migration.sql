ALTER TABLE "adjustments" ADD COLUMN "affected" DOUBLE PRECISION;
ALTER TABLE "imported_intervals" ADD COLUMN "affected" DOUBLE PRECISION;

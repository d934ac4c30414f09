-- The counts of a table that its job's answer has no room for, as the compute servers agreed on them.
-- Each is the one number from least_count up to 2^32 above it that has its residue, a big-endian int.
create table table_block (
  job_id uuid not null references job,
  block integer not null check (block >= 0),
  least_count bigint not null,
  residues bytea not null,
  primary key (job_id, block)
);

-- A row is never deleted: it is what stops a ledger from being reset.
create table study (
  id uuid primary key,
  terms_digest text not null unique,
  terms text not null,
  state text not null check (state in ('OPEN', 'FROZEN', 'CHECKED', 'SUMMED', 'ERASED')),
  frozen_hash text,
  frozen_size integer not null,
  exclusions_hash text,
  exclusions_size integer not null,
  contributors_left integer not null,
  epsilon_budget numeric not null,
  -- Every charge known here, a peer's included.
  epsilon_spent numeric not null,
  -- The charges of the jobs that this server runs.
  epsilon_admitted numeric not null check (epsilon_admitted <= epsilon_budget),
  shares_held integer not null,
  stored_bytes bigint not null,
  retain_until timestamptz,
  created_at timestamptz not null
);

create function refuse_rewriting_a_study() returns trigger language plpgsql as $$
begin
  if new.terms_digest <> old.terms_digest
      or new.epsilon_budget <> old.epsilon_budget
      or new.epsilon_spent < old.epsilon_spent
      or old.frozen_hash is not null and new.frozen_hash is distinct from old.frozen_hash
      or old.exclusions_hash is not null and new.exclusions_hash is distinct from old.exclusions_hash then
    raise exception 'a study''s terms, frozen list and spending cannot be taken back';
  end if;
  return new;
end $$;

create trigger study_moves_forward before update on study
  for each row execute function refuse_rewriting_a_study();

create table share (
  study_id uuid not null,
  digest bytea not null,
  contributor text not null,
  part text not null,
  sealed_seed bytea not null,
  primary key (study_id, digest)
);

-- Only the lead has rows here.
create table remainder (
  study_id uuid not null,
  digest bytea not null,
  block integer not null,
  bytes bytea not null,
  primary key (study_id, digest, block)
);

-- A draft while the study is OPEN, and then the frozen set for ever.
create table list_entry (
  study_id uuid not null,
  position integer not null,
  digest bytea not null,
  contributor text not null,
  part text not null,
  excluded boolean not null default false,
  primary key (study_id, position)
);

create table block_sum (
  study_id uuid not null references study,
  block integer not null,
  sealed bytea not null,
  primary key (study_id, block)
);

create table charge (
  job_id uuid not null,
  study_id uuid not null references study,
  run_digest text not null,
  epsilon numeric not null check (epsilon > 0),
  admitted boolean not null,
  charged_at timestamptz not null,
  primary key (study_id, job_id)
);

create table checkpoint (
  run_digest bytea not null,
  kind text not null,
  step integer not null,
  rank integer not null,
  study_id uuid not null,
  sealed_summary bytea not null,
  sealed_bulk bytea not null,
  bytes bigint not null,
  rounds integer not null,
  primary key (run_digest, kind, step, rank)
);

create index checkpoint_by_study on checkpoint (study_id);

create table audit (
  id bigint generated always as identity primary key,
  at timestamptz not null,
  actor text not null,
  action text not null,
  detail text not null
);

-- These bytes look random, so trying to compress them only costs time.
alter table remainder alter bytes set storage external;
alter table block_sum alter sealed set storage external;
alter table checkpoint alter sealed_summary set storage external, alter sealed_bulk set storage external;

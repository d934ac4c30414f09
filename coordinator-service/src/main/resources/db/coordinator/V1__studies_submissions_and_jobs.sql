create table account (
  name text collate "C" primary key,
  role text not null check (role in ('ADMIN', 'ANALYST', 'CONTRIBUTOR')),
  -- Null once revoked.
  token_hash text unique,
  created_at timestamptz not null
);

-- Each token from the operator's admin token file is applied once, so a rotation outlasts a restart.
create table applied_admin_token (token_hash text primary key);

create table server_key (server text primary key, signed_key text not null);

create table study (
  id uuid primary key,
  terms text not null,
  terms_digest text not null unique,
  items_listed boolean not null,
  status text not null check (status in ('OPEN', 'CLOSING', 'CLOSED', 'FAILED', 'ERASED')),
  erasing boolean not null,
  reason text,
  analysts text[] not null,
  contributors text[],
  epsilon_budget numeric not null,
  epsilon_spent numeric not null check (epsilon_spent between 0 and epsilon_budget),
  frozen_hash text,
  frozen_size integer not null,
  exclusions_hash text,
  exclusions_size integer not null,
  deadline timestamptz,
  retain_until timestamptz,
  created_at timestamptz not null
);

create index study_by_age on study (created_at desc, id);

create table item (
  study_id uuid not null,
  position integer not null,
  code text not null,
  label text not null,
  primary key (study_id, position)
);

-- A study's free places, split so that submissions do not queue on one row.
create table room (
  study_id uuid not null references study,
  shard integer not null,
  free integer not null check (free >= 0),
  primary key (study_id, shard)
);

create table contribution (
  study_id uuid not null,
  contributor text collate "C" not null,
  parts integer not null check (parts >= 0),
  versions integer not null,
  primary key (study_id, contributor)
);

-- One row for each version of a part; the highest id is the latest.
create table submission (
  id bigint generated always as identity primary key,
  study_id uuid not null,
  contributor text collate "C" not null,
  part text collate "C" not null,
  digest bytea not null,
  status text not null check (status in ('QUEUED', 'ACCEPTED', 'REJECTED', 'EXCLUDED', 'WITHDRAWN')),
  reason text,
  -- Bit i is set once compute server i has stored its part.
  stored_on integer not null,
  -- The place in the frozen list.
  position integer,
  received_at timestamptz not null
);

create index submission_by_part on submission (study_id, contributor, part, id desc);
create index submission_queue on submission (study_id, id) where status = 'QUEUED';
create unique index submission_by_position on submission (study_id, position) where position is not null;
create unique index submission_counts_once on submission (study_id, contributor, part) where position is not null;

-- Ciphertext only. Block -1 is the header and the sealed seeds; the rest is the remainder.
create table envelope_block (
  study_id uuid not null,
  submission_id bigint not null,
  block integer not null,
  bytes bytea not null,
  primary key (study_id, submission_id, block)
);

alter table envelope_block alter bytes set storage external;

create table job (
  id uuid primary key,
  study_id uuid not null references study,
  status text not null check (status in ('WAITING', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELLED')),
  reason text,
  epsilon numeric not null check (epsilon > 0),
  top integer not null,
  noise text not null,
  truncate_bits integer not null,
  min_count integer,
  -- Set when the job starts: a run cannot go on under another version.
  protocol_version integer not null,
  lambda numeric not null,
  delta double precision not null,
  error_bound bigint not null,
  suggested_min_count bigint not null,
  blocks integer not null,
  winners integer[],
  created_by text not null,
  created_at timestamptz not null,
  started_at timestamptz,
  ended_at timestamptz,
  check ((winners is not null) = (status = 'SUCCEEDED'))
);

create index job_by_study on job (study_id, created_at desc, id);

-- A job, or the closing or clearing of a study, as stages of steps.
create table run (
  kind text not null,
  id uuid not null,
  study_id uuid not null references study,
  active boolean not null,
  attempt integer not null default 0,
  stage integer not null default 0,
  stage_steps_done integer not null default 0,
  stage_rounds integer not null default 0,
  blocks_done integer not null default 0,
  blocks_total integer not null default 0,
  bytes bigint not null default 0,
  rounds integer not null default 0,
  waiting_for text[] not null default '{}',
  primary key (kind, id)
);

create index run_active on run (kind) where active;

-- Deleting its row is what finishes a step, so a step counts once however often it runs.
create table pending_step (
  kind text not null,
  run_id uuid not null,
  attempt integer not null,
  stage integer not null,
  step integer not null,
  primary key (kind, run_id, attempt, stage, step)
);

create table timeline (
  id bigint generated always as identity,
  subject uuid not null,
  at timestamptz not null,
  event text not null,
  primary key (subject, id)
);

-- The leases on pending steps, in the columns that db-scheduler asks for.
create table step_lease (
  task_name text not null,
  task_instance text not null,
  version bigint not null,
  task_data bytea,
  priority smallint,
  execution_time timestamptz not null,
  picked boolean not null,
  picked_by text,
  last_heartbeat timestamptz,
  last_success timestamptz,
  last_failure timestamptz,
  consecutive_failures integer,
  primary key (task_name, task_instance)
);

create table serial_step_lease (like step_lease including all);

create table audit (
  id bigint generated always as identity primary key,
  at timestamptz not null,
  actor text not null,
  action text not null,
  detail text not null
);

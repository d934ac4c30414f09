-- What the database looked like when this server last saw it. A backup carries the row along, so
-- after a restore it no longer fits. The server writes the row itself if there is none.
create table database_mark (
  only_row boolean primary key default true check (only_row),
  identity text not null,
  timeline text not null,
  -- When every study was last held.
  held_at timestamptz
);

-- Apart from the operator's consent, so that lifting a hold never lifts a suspension.
alter table study add held boolean not null default false;
create index study_held on study (created_at) where held;

create table withdrawal (
  study_id uuid not null,
  digest bytea not null,
  primary key (study_id, digest)
);

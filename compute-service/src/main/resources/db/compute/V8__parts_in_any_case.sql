-- A study that is here already may hold both "north" and "North", and must still be able to close.
alter table study add column case_tells_parts boolean not null default true;
alter table study alter column case_tells_parts set default false;

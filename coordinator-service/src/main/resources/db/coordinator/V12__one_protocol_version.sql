-- No server has heard of a job whose version was undecided, so it can begin under version 2.
update run set protocol_version = 2 where kind = 'JOB' and protocol_version = 0;
alter table run alter protocol_version drop default;

-- The version belongs to the run.
alter table job drop column protocol_version;

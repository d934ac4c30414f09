-- A job's parameters are its request, and its result is its answer. min_count stays, as the floor
-- that the servers are given.
update job set request = json_strip_nulls(json_build_object(
    'epsilon', trim_scale(epsilon), 'top', top, 'noise', noise, 'truncateBits', truncate_bits, 'minCount', min_count))::text
  where request is null;
update job set answer = json_build_object(
    'lists', json_build_array(json_build_object('items', winners, 'counts', json_build_array())))::text
  where answer is null and winners is not null;

alter table job
  alter request set not null,
  drop epsilon, drop top, drop noise, drop truncate_bits, drop winners,
  add check ((answer is not null) = (status = 'SUCCEEDED'));

alter table study add contributors_counted integer;
update study set contributors_counted = (
    select count(distinct contributor) from submission
    where study_id = study.id and position is not null and status = 'ACCEPTED')
  where status in ('CLOSED', 'ERASED') and exclusions_hash is not null;

-- Finds "North" when "north" is sent. submission_by_part finds the names that have no capital.
create index submission_by_lower_part on submission (study_id, contributor, lower(part)) where part <> lower(part);

-- These let runs finish under version 1 of the protocol. Their charges stay.
alter table charge drop column before_upgrade;
drop table version_1_closing;

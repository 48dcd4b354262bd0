-- H2 commits these one by one, so each can be run again after a crash.

alter table channel add column if not exists gates_json varchar;
alter table channel add column if not exists candidate_sdk_id varchar(36);
alter table channel add column if not exists candidate_json varchar;
-- No channel could have a gate, so these were never set.
alter table channel drop column if exists candidate_build_id;
alter table channel drop column if exists candidate_as_of;

alter table project add column if not exists apt_repositories varchar default '' not null;

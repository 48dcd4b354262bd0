-- H2 commits these one by one, so each can be run again after a crash.

alter table project add column if not exists forbid_waivers boolean default false not null;

create index if not exists build_by_outcome on build (project desc, final_state desc, reused desc, created_at desc);

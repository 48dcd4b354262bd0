-- H2 commits these one by one, so each can be run again after a crash.

alter table run add column if not exists needs_worker boolean default false not null;
alter table run add column if not exists previews integer default 0 not null;

-- The service fills these in for older SDKs when it starts.
alter table sdk add column if not exists architecture varchar(200);
alter table sdk add column if not exists search_text varchar(2000);
create index if not exists sdk_by_search_text on sdk (search_text);

create table if not exists search_phrase (
    id    varchar(36) primary key,
    words varchar(2000) not null
);

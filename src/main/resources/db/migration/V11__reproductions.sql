-- H2 commits these one by one, so each can be run again after a crash.

alter table build add column if not exists reproduces varchar(36);
alter table build add column if not exists verdict varchar(16);
alter table run add column if not exists reproduces varchar(36);

create table if not exists foreign_sdk (
    id            varchar(36) primary key,
    original_json varchar not null,
    digest        varchar(64) not null,
    bytes         bigint not null,
    kept_until    timestamp with time zone not null
);
create index if not exists foreign_sdk_by_digest on foreign_sdk (digest);

-- The original is a row of sdk, or of foreign_sdk.
create table if not exists reproduction (
    id          varchar(36) primary key,
    original_id varchar(36) not null,
    own         boolean not null,
    gist_json   varchar not null,
    signed_json varchar not null,
    created_at  timestamp with time zone not null
);
create index if not exists reproduction_by_original on reproduction (original_id);

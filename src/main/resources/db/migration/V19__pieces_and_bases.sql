-- H2 commits these one by one, so each can be run again after a crash.

create table if not exists blob_part (
    whole     varchar(64) not null,
    ordinal   integer not null,
    digest    varchar(64) not null,
    bytes     bigint not null,
    stored_at timestamp with time zone not null,
    primary key (whole, ordinal)
);
create index if not exists blob_part_by_digest on blob_part (digest);

alter table sdk add column if not exists base_id varchar(36);
create index if not exists sdk_by_base on sdk (base_id);

alter table run alter column subject set data type varchar(300);

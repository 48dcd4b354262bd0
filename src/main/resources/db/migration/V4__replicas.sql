alter table run add column project varchar(63) default '' not null;
update run set project = (select b.project from build b where b.id = run.id);
alter table run add column workspace varchar(64);
alter table run add column released boolean default false not null;
create index run_by_project on run (project, started_at desc);

-- Used only with a shared database, and always encrypted.
create table secret_key (
    fingerprint varchar(64) primary key,
    armoured    varchar not null
);

-- Used only with a shared store.
create table log_segment (
    log_id     varchar(64) not null,
    start_byte bigint not null,
    digest     varchar(64) not null,
    bytes      bigint not null,
    written_at timestamp with time zone not null,
    primary key (log_id, start_byte)
);
create index log_segment_by_digest on log_segment (digest);

create table blob_check (
    digest varchar(64) primary key,
    bytes  bigint not null,
    due_at timestamp with time zone not null,
    done   boolean not null,
    damage varchar(255)
);
create index blob_check_by_due on blob_check (due_at);
create index blob_check_by_damage on blob_check (damage);

-- H2 commits these one by one, so each can be run again after a crash.

create table if not exists origin (
    row_id varchar(36) primary key,
    digest varchar(64) not null,
    json   varchar not null
);
create index if not exists origin_by_digest on origin (digest);

create table if not exists package_name (
    row_id  varchar(600) primary key,
    name    varchar(255) not null,
    version varchar(255) not null,
    source  varchar(255) not null,
    lookup  varchar(400) not null,
    origin  varchar(64) not null
);
delete from package_name;
insert into package_name (row_id, name, version, source, lookup, origin)
    select concat(name, ' ', version), name, version, '', '', '' from sdk_package group by name, version;
create index if not exists package_name_by_lookup on package_name (lookup);
create index if not exists package_name_by_name on package_name (name);

alter table sdk_package add column if not exists origin varchar(64);
create index if not exists sdk_package_by_origin on sdk_package (origin desc, sdk_created_at desc, sdk_id desc);

create table if not exists advisory (
    record_id   varchar(100) not null,
    cve         varchar(100) not null,
    lookup      varchar(400) not null,
    modified    varchar(20) not null,
    severity    varchar(16) not null,
    summary     varchar(400) not null,
    claims_json varchar not null,
    primary key (record_id, cve, lookup)
);
create index if not exists advisory_by_cve on advisory (cve);
create index if not exists advisory_by_lookup on advisory (lookup);

create table if not exists advisory_feed (
    feed        varchar(200) primary key,
    newest      varchar(20) not null,
    imported_at timestamp with time zone not null
);

alter table channel add column if not exists trigger_on_fix boolean default false not null;
alter table channel add column if not exists alerted varchar default '' not null;
alter table channel_move add column if not exists cves_json varchar;

-- The next migration writes these again, with the packages that each spec names.
update sdk set search_text = null where spec_json like '%"packages"%';

create table named_lock (name varchar(16) primary key);
insert into named_lock values ('STATE'), ('STORE'), ('KEYS');
drop table queue_lock;

create table blob_claim (
    digest     varchar(64) primary key,
    claimed_at timestamp with time zone not null
);
create index sdk_file_by_digest on sdk_file (digest);
create index sdk_file_by_signature on sdk_file (signature_digest);

alter table sdk add column own_spec_digest varchar(64);
alter table sdk add column gone_at timestamp with time zone;
alter table sdk add column gone_reason varchar;
alter table sdk add column successor_id varchar(36);
alter table sdk add column expired boolean default false not null;
update sdk set own_spec_digest = (select b.spec_digest from build b where b.id = sdk.build_id);
create index sdk_by_own_spec on sdk (project, own_spec_digest);

alter table sdk_package add column license varchar;
alter table sdk_package add column depends varchar;
alter table sdk_package add column build_hash varchar(64);

create table sdk_hold (
    sdk_id     varchar(36) not null references sdk (id),
    name       varchar(128) not null,
    held_by    varchar(255) not null,
    created_at timestamp with time zone not null,
    primary key (sdk_id, name)
);

create table sstate_object (
    sdk_id varchar(36) not null references sdk (id),
    path   varchar(600) not null,
    digest varchar(64) not null,
    bytes  bigint not null,
    primary key (path, sdk_id)
);
create index sstate_object_by_digest on sstate_object (digest);

create table channel (
    name          varchar(128) primary key,
    project       varchar(63) not null,
    deleted       boolean not null,
    spec_json     varchar,
    schedule      varchar(255),
    next_run_at   timestamp with time zone,
    notify_urls   varchar not null,
    hook_secret   varchar(128) not null,
    notify_secret varchar(128) not null,
    sdk_id        varchar(36) references sdk (id),
    moves         bigint not null,
    pinned        boolean not null,
    current_as_of timestamp with time zone,
    last_build_id varchar(36),
    last_outcome  varchar
);
create index channel_by_schedule on channel (next_run_at);

create table channel_move (
    channel  varchar(128) not null references channel (name),
    ordinal  bigint not null,
    sdk_id   varchar(36) not null references sdk (id),
    cause    varchar(255) not null,
    actor    varchar(255) not null,
    moved_at timestamp with time zone not null,
    primary key (channel, ordinal)
);

alter table build add column channel varchar(128);
alter table build add column resolved_as_of timestamp with time zone;

create table feed (
    channel          varchar(128) primary key references channel (name),
    wanted_sdk_id    varchar(36) not null,
    sdk_id           varchar(36),
    error            varchar,
    pending          boolean not null,
    attempt          integer not null,
    lease_expires_at timestamp with time zone
);

create table feed_file (
    channel varchar(128) not null references channel (name),
    path    varchar(600) not null,
    digest  varchar(64) not null,
    bytes   bigint not null,
    primary key (channel, path)
);
create index feed_file_by_digest on feed_file (digest);

create table delivery (
    id              varchar(36) primary key,
    channel         varchar(128) not null references channel (name),
    url             varchar(1024) not null,
    event           varchar(64) not null,
    body            varchar not null,
    state           varchar(16) not null,
    attempts        integer not null,
    next_attempt_at timestamp with time zone,
    last_answer     varchar,
    created_at      timestamp with time zone not null
);
create index delivery_by_due on delivery (next_attempt_at);
create index delivery_by_channel on delivery (channel, created_at desc);

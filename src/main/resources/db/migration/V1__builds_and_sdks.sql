create table token (
    id            varchar(36) primary key,
    name          varchar(128) not null,
    secret_sha256 varchar(64) not null unique,
    created_at    timestamp with time zone not null
);

create table signing_key (
    fingerprint    varchar(64) primary key,
    packets_base64 varchar not null,
    created_at     timestamp with time zone not null
);

create table sdk (
    id              varchar(36) primary key,
    build_id        varchar(36) not null unique,
    created_at      timestamp with time zone not null,
    engine          varchar(32) not null,
    project         varchar(63) not null,
    template        varchar(128) not null,
    machine         varchar(128) not null,
    distro          varchar(128) not null,
    image           varchar(128) not null,
    kind            varchar(32) not null,
    host            varchar(128) not null,
    input_digest    varchar(64) not null,
    checkout_digest varchar(64) not null,
    spec_json       varchar not null,
    lock_json       varchar not null,
    tests_json      varchar not null,
    tested          boolean not null,
    installed_size  bigint not null,
    key_fingerprint varchar(64) not null references signing_key (fingerprint)
);
create index sdk_by_age on sdk (created_at desc, id desc);
create index sdk_by_input on sdk (input_digest);
create index sdk_by_checkout on sdk (checkout_digest);

create table sdk_spec (
    sdk_id      varchar(36) not null references sdk (id),
    spec_digest varchar(64) not null,
    primary key (spec_digest, sdk_id)
);

create table sdk_file (
    sdk_id           varchar(36) not null references sdk (id),
    name             varchar(255) not null,
    role             varchar(32) not null,
    digest           varchar(64) not null,
    bytes            bigint not null,
    signature_digest varchar(64) not null,
    signature_bytes  bigint not null,
    primary key (sdk_id, name)
);

create table sdk_package (
    sdk_id       varchar(36) not null references sdk (id),
    ordinal      integer not null,
    side         varchar(16) not null,
    name         varchar(255) not null,
    architecture varchar(255) not null,
    version      varchar(255) not null,
    primary key (sdk_id, ordinal)
);
create index sdk_package_by_name on sdk_package (name, sdk_id);

-- One row, locked by every change to the queue.
create table queue_lock (id integer primary key);
insert into queue_lock values (1);

create table build_group (
    id           varchar(36) primary key,
    commits_json varchar not null
);

create table run (
    id               varchar(36) primary key,
    state            varchar(16) not null,
    spec_json        varchar not null,
    spec_digest      varchar(64) not null,
    forced           boolean not null,
    group_id         varchar(36) references build_group (id),
    lock_json        varchar,
    input_digest     varchar(64),
    progress_json    varchar not null,
    stop_requested   boolean not null,
    attempt          integer not null,
    faults           integer not null,
    lease_expires_at timestamp with time zone,
    created_at       timestamp with time zone not null,
    started_at       timestamp with time zone
);
create index run_by_state on run (state, created_at);
create index run_by_lease on run (lease_expires_at);

create table build (
    id               varchar(36) primary key,
    run_id           varchar(36) references run (id),
    log_id           varchar(36) not null,
    final_state      varchar(16),
    project          varchar(63) not null,
    spec_json        varchar not null,
    spec_digest      varchar(64) not null,
    forced           boolean not null,
    requested_by     varchar(255) not null,
    group_id         varchar(36) references build_group (id),
    retry_of         varchar(36) references build (id),
    cancel_requested boolean not null,
    sdk_id           varchar(36) references sdk (id),
    reused           boolean not null,
    error_json       varchar,
    created_at       timestamp with time zone not null,
    finished_at      timestamp with time zone
);
create index build_by_age on build (created_at desc, id desc);
create index build_by_requester on build (requested_by, final_state);
create index build_by_run on build (run_id);
create index build_by_group on build (group_id);
create index build_by_spec on build (spec_digest);

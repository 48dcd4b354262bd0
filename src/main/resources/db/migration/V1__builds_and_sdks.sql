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
    spec_json       varchar not null,
    lock_json       varchar not null,
    tests_json      varchar not null,
    tested          boolean not null,
    installed_size  bigint not null,
    key_fingerprint varchar(64) not null references signing_key (fingerprint)
);
create index sdk_by_age on sdk (created_at desc, id desc);
create index sdk_by_input on sdk (input_digest);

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

create table build (
    id               varchar(36) primary key,
    state            varchar(16) not null,
    project          varchar(63) not null,
    spec_json        varchar not null,
    spec_digest      varchar(64) not null,
    forced           boolean not null,
    requested_by     varchar(255) not null,
    retry_of         varchar(36) references build (id),
    progress_json    varchar not null,
    cancel_requested boolean not null,
    sdk_id           varchar(36) references sdk (id),
    reused           boolean not null,
    error_json       varchar,
    attempt          integer not null,
    lost_attempts    integer not null,
    lease_expires_at timestamp with time zone,
    created_at       timestamp with time zone not null,
    started_at       timestamp with time zone,
    finished_at      timestamp with time zone
);
create index build_by_age on build (created_at desc, id desc);
create index build_by_state on build (state, created_at);
create index build_by_lease on build (lease_expires_at);
create index build_by_spec on build (spec_digest);

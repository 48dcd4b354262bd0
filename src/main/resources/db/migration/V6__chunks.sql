create table chunking (
    sdk_id          varchar(36) primary key references sdk (id),
    key_fingerprint varchar(64) not null,
    attempts        integer not null,
    retry_at        timestamp with time zone
);

create table chunk_file (
    sdk_id varchar(36) not null references sdk (id),
    name   varchar(80) not null,
    digest varchar(64) not null,
    bytes  bigint not null,
    primary key (sdk_id, name)
);
create index chunk_file_by_digest on chunk_file (digest);

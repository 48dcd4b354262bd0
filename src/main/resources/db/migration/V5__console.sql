create table web_session (
    secret_sha256 varchar(64) primary key,
    token_id      varchar(36) references token (id),
    caller_json   varchar,
    expires_at    timestamp with time zone not null
);

alter table run add column steps varchar default '' not null;
alter table sdk_package add column requested boolean default false not null;

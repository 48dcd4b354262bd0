-- H2 commits these one by one, so each can be run again after a crash.

create table if not exists kept_answer (
    key_digest     varchar(64) primary key,
    request_digest varchar(64) not null,
    created_at     timestamp with time zone not null,
    status         integer not null,
    location       varchar,
    body_json      varchar not null
);
create index if not exists kept_answer_by_age on kept_answer (created_at);

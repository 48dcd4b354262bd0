-- H2 commits these one by one, so each can be run again after a crash.

create table if not exists sdk_attachment (
    sdk_id varchar(36) not null references sdk (id),
    name   varchar(600) not null,
    digest varchar(64) not null,
    bytes  bigint not null,
    primary key (sdk_id, name)
);
create index if not exists sdk_attachment_by_name on sdk_attachment (name);
create index if not exists sdk_attachment_by_digest on sdk_attachment (digest);

alter table build add column if not exists image_of varchar(36);
alter table run add column if not exists image_of varchar(36);

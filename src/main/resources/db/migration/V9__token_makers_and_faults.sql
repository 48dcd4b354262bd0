-- H2 commits these one by one, so each can be run again after a crash.

alter table token add column if not exists created_by varchar(255);
alter table token add column if not exists creator_name varchar(255);
update token set
    created_by = (select min(a.actor_id) from audit_event a where a.subject = token.id and a.action = 'token.created'),
    creator_name = (select min(a.actor) from audit_event a where a.subject = token.id and a.action = 'token.created');

alter table run add column if not exists furthest_fault bigint default 0 not null;

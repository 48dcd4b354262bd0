-- H2 commits these one by one, so each can be run again after a crash.

create table if not exists artifact_file (
    owner  varchar(128) not null,
    kind   varchar(32) not null,
    name   varchar(600) not null,
    digest varchar(64) not null,
    bytes  bigint not null,
    primary key (owner, kind, name)
);
delete from artifact_file;
insert into artifact_file (owner, kind, name, digest, bytes)
    select sdk_id, case when name like 'package-feed/%' then 'PACKAGE_FEED' else 'IMAGE' end, name, digest, bytes
        from sdk_attachment join sdk on id = sdk_id where not expired
    union all select sdk_id, 'CHUNKS', name, digest, bytes
        from chunk_file join sdk on id = sdk_id where not expired and name not like '%.patch'
    union all select sdk_id, 'SSTATE', path, digest, bytes from sstate_object
    union all select channel, 'UPDATE_FEED', path, digest, bytes from feed_file;
create index if not exists artifact_file_by_name on artifact_file (name);
create index if not exists artifact_file_by_digest on artifact_file (digest);

alter table build add column if not exists kind varchar(32) default 'BUILD' not null;
alter table build add column if not exists subject varchar(128) default '' not null;
update build set kind = 'REPRODUCE', subject = reproduces where reproduces is not null;
update build set kind = 'ADD_IMAGE', subject = image_of where image_of is not null;

alter table run add column if not exists kind varchar(32) default 'BUILD' not null;
alter table run add column if not exists subject varchar(128) default '' not null;
alter table run add column if not exists outcome_json varchar;
update run set kind = 'REPRODUCE', subject = reproduces where reproduces is not null;
update run set kind = 'ADD_IMAGE', subject = image_of where image_of is not null;
create index if not exists run_by_subject on run (subject);

-- Feeds and chunks that were unfinished, or had failed, become tasks.
delete from run where kind in ('MAKE_FEED', 'CUT_CHUNKS');
insert into run (id, kind, subject, state, project, spec_json, spec_digest, forced, progress_json,
        stop_requested, attempt, faults, created_at)
    select '00000000-0000-0000-0000-' || lpad(cast(row_number() over (order by w.kind, w.subject) as varchar), 12, '0'),
        w.kind, w.subject, 'QUEUED', s.project, s.spec_json, '', false, '{}', false, 0, 0, s.created_at
    from (
        select 'MAKE_FEED' as kind, channel as subject, wanted_sdk_id as sdk_id
            from feed where pending or error is not null
        union all select 'CUT_CHUNKS', o.id, o.id
            from sdk o left join chunking c on c.sdk_id = o.id
            where o.gone_at is null and o.created_at > current_timestamp - interval '7' day
                and (c.sdk_id is null or c.retry_at is not null or c.key_fingerprint <> o.key_fingerprint)
    ) w join sdk s on s.id = w.sdk_id;

alter table channel add column if not exists candidate_build_id varchar(36);
alter table channel add column if not exists candidate_as_of timestamp with time zone;

-- H2 commits these one by one, so each can be run again after a crash.

alter table run add column if not exists caches varchar(16) default 'PROJECT' not null;
alter table sdk add column if not exists caches varchar(16) default 'PROJECT' not null;
update run set caches = 'TRUSTED'
    where state = 'QUEUED' and id in (select run_id from build where channel is not null);
update run set caches = 'CHANNELS' where channel_caches;
update sdk set caches = 'CHANNELS' where channel_caches;
update foreign_sdk set original_json = replace(original_json, '"channelCaches":false', '"caches":"project"');

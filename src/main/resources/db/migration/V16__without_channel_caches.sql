-- Apart from V15, which could not be run again without these columns.
alter table run drop column if exists channel_caches;
alter table sdk drop column if exists channel_caches;

-- Apart from V15 and V16, which could not be run again without these.

drop table if exists sdk_attachment;
drop table if exists chunk_file;
drop table if exists chunking;
drop table if exists sstate_object;
drop table if exists feed_file;
alter table sdk drop column if exists channel_caches;
alter table run drop column if exists channel_caches;
alter table run drop column if exists reproduces;
alter table run drop column if exists image_of;
alter table build drop column if exists reproduces;
alter table build drop column if exists image_of;
alter table feed drop column if exists error;
alter table feed drop column if exists pending;
alter table feed drop column if exists attempt;
alter table feed drop column if exists lease_expires_at;

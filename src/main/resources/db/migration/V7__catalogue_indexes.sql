-- Each filter gets an index that is in the order of age, so that a page reads only its own rows.
-- H2 commits these one by one, so each can be run again after a crash.

drop index if exists sdk_package_by_name;
alter table sdk_package add column if not exists sdk_created_at timestamp with time zone;
update sdk_package set sdk_created_at = (select s.created_at from sdk s where s.id = sdk_id)
    where sdk_created_at is null;
alter table sdk_package alter column sdk_created_at set not null;
create index if not exists sdk_package_by_age on sdk_package (name desc, sdk_created_at desc, sdk_id desc);

alter table sdk_spec add column if not exists sdk_created_at timestamp with time zone;
update sdk_spec set sdk_created_at = (select s.created_at from sdk s where s.id = sdk_id)
    where sdk_created_at is null;
alter table sdk_spec alter column sdk_created_at set not null;
create index if not exists sdk_spec_by_age on sdk_spec (spec_digest desc, sdk_created_at desc, sdk_id desc);

create index if not exists sdk_by_machine on sdk (machine desc, created_at desc, id desc);
create index if not exists sdk_by_distro on sdk (distro desc, created_at desc, id desc);
create index if not exists sdk_by_image on sdk (image desc, created_at desc, id desc);
create index if not exists sdk_by_kind on sdk (kind desc, created_at desc, id desc);
create index if not exists sdk_by_host on sdk (host desc, created_at desc, id desc);
create index if not exists sdk_by_project on sdk (project desc, created_at desc, id desc);
create index if not exists sdk_by_template on sdk (template desc, created_at desc, id desc);
create index if not exists sdk_by_size on sdk (installed_size desc, created_at desc, id desc);
create index if not exists sdk_facets on sdk (machine, distro, image, kind, host, project, template, gone_at);

create index if not exists run_by_workspace on run (workspace);

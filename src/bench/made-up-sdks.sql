-- The SDKs numbered $first to $last, for H2 and PostgreSQL. They are of $specs specs in turn, 15 minutes
-- apart, and every tenth has 1,000 packages.

create table numbered as
select n, mod(n, $specs) as spec, cast($uuid as varchar(36)) as id,
    timestamp with time zone '2020-01-01 00:00:00+00' + n * interval '15' minute as created_at
from generate_series($first, $last) as numbers(n);

insert into sdk (id, build_id, created_at, engine, project, template, machine, distro, image, kind, host,
    input_digest, checkout_digest, own_spec_digest, tested, installed_size, key_fingerprint,
    search_text, spec_json, lock_json, tests_json)
select id, id, created_at, 'yocto', project, 'made-up', machine, distro, image, kind, host,
    digest, digest, lpad(concat(spec, ''), 64, '0'), true, 900000000, (select max(fingerprint) from signing_key),
    concat(machine, ' ', distro, ' ', image, ' made-up ', kind, ' ', host, ' gcc 13.3.0 glibc 2.39'),
    concat('{"project":"', project, '","template":"made-up","machine":"', machine, '","distro":"', distro,
        '","image":"', image, '","kind":"', kind, '","host":"', host, '"}'),
    concat('{"version":1,"builderImage":"', digest, '","template":"', digest, '","scripts":"', digest,
        '","repositories":{"bitbake":', repository, ',"core":', repository, ',"bsp":', repository,
        ',"extras":', repository, ',"product":', repository, '}}'),
    concat('{"status":"passed","compiler":"gcc 13.3.0","libc":"glibc 2.39","checks":[',
        repeat('{"name":"c","script":"environment-setup-cortexa57-poky-linux","result":"passed"},', 9),
        '{"name":"install","result":"passed"}]}')
from (
    select id, created_at, spec, lpad(concat(n, ''), 64, '0') as digest,
        concat('team-', mod(spec, 11)) as project, concat('board-', mod(spec, 41)) as machine,
        concat('distro-', mod(spec, 3)) as distro, concat('image-', mod(spec, 7)) as image,
        case when mod(spec, 4) = 0 then 'toolchain' else 'standard' end as kind,
        case when mod(spec, 5) = 0 then 'aarch64' else 'x86_64' end as host,
        concat('{"url":"https://git.example.org/layer.git","commit":"', lpad(concat(n, ''), 40, '0'), '"}') as repository
    from numbered) as described;

insert into search_phrase (id, words)
select id, search_text from sdk where id in (select id from numbered where n <= $specs);

insert into sdk_spec (sdk_id, spec_digest, sdk_created_at)
select id, lpad(concat(spec, ''), 64, '0'), created_at from numbered;

insert into sdk_file (sdk_id, name, role, digest, bytes, signature_digest, signature_bytes)
select id, lower(kind), kind, lpad(concat(n, f), 64, '0'), 1000, lpad(concat(n, f), 64, 'f'), 659
from numbered, (values (1, 'INSTALLER'), (2, 'ENVIRONMENT_SETUP'), (3, 'HOST_MANIFEST'), (4, 'TARGET_MANIFEST'),
    (5, 'SCRIPT_INVENTORY'), (6, 'SBOM'), (7, 'CHECKSUMS'), (8, 'PROVENANCE')) as files(f, kind)
order by n, f;

insert into sdk_package (sdk_id, sdk_created_at, ordinal, side, name, architecture, version, license, depends, origin)
select id, created_at, p, 'TARGET', name, 'cortexa57', '1.2.3-r0', 'MIT', 'core-0', name
from (
    select id, created_at, n, p,
        case when p < 300 then concat('core-', p)
            when p < 999 then concat('extra-', mod(spec * 131 + p, 4900))
            else concat('own-', n) end as name
    from numbered, generate_series(0, 999) as packages(p)
    where mod(n, 10) = 0) as listed
order by n, p;

-- Each package is its own source, and has its name for that origin's digest.
create table named as
select concat('own-', n) as name from numbered where mod(n, 10) = 0
union all select concat('core-', p) from generate_series(0, 299) as packages(p) where $first = 1
union all select concat('extra-', p) from generate_series(0, 4899) as packages(p) where $first = 1;

insert into origin (row_id, digest, json)
select name, name, concat('{"name":"', name, '","version":"1.2.3-r0","release":"Debian:12"}') from named;

insert into package_name (row_id, name, version, source, lookup, origin)
select name, name, '1.2.3-r0', name, concat('Debian:12/', name), name from named;

drop table named;
drop table numbered;

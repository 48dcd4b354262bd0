-- H2 commits these one by one, so each can be run again after a crash.

-- Only a file with a claim is ever deleted. Those from before there were claims get one.
insert into blob_claim (digest, claimed_at)
    select digest, current_timestamp
    from (select digest from sdk_file union select signature_digest from sdk_file) f
    where not exists (select 1 from blob_claim c where c.digest = f.digest);

alter table run add column if not exists turn_at timestamp with time zone;
update run set turn_at = started_at where turn_at is null;
create index if not exists run_by_turn on run (project, turn_at desc);

"""Services whose databases are filled, by SQL, with SDKs that were never built."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from string import Template

from harness import HERE, Bench, engine, free_port, succeed
from service import Service, started

SPECS = 997
# A transaction's worth, of 100,000 packages.
SDKS_A_BATCH = 1000
MIGRATIONS = HERE.parent / "main/resources/db/migration"
POSTGRES = "localhost/sdk-factory/postgres:debian-12"


def write_script(file: Path, size: int, uuid: str, ending: str) -> Path:
    batch = Template((HERE / "made-up-sdks.sql").read_text())
    batches = [
        batch.substitute(first=done + 1, last=done + SDKS_A_BATCH, uuid=uuid, specs=SPECS)
        for done in range(0, size, SDKS_A_BATCH)
    ]
    # Making these afterwards is many times quicker than keeping them up.
    indexes = ("sdk_package_by_age", "sdk_package_by_origin")
    lines = "".join(path.read_text() for path in MIGRATIONS.glob("*.sql")).splitlines()
    drop = [f"drop index {index};" for index in indexes]
    create = [line for line in lines for index in indexes if f" {index} on " in line]
    file.write_text("\n".join([*drop, *batches, *create, ending]))
    return file


@contextmanager
def in_h2(home: Path, bench: Bench, size: int) -> Iterator[Service]:
    """Kept in the data folder, as filling it takes long."""
    data = bench.data / f"made-up-{size}"
    if not (data / "filled").exists():
        shutil.rmtree(data, ignore_errors=True)
        with started(home, data):
            pass
        script = write_script(home / "fill.sql", size, "random_uuid()", "analyze;")
        url = f"jdbc:h2:file:{data}/database/sdk-factory;CACHE_SIZE=131072"
        h2 = next(home.glob("app/lib/main/com.h2database.h2-*.jar"))
        java = ["java", "-XX:+UseParallelGC", "-cp", str(h2)]
        succeed(*java, "org.h2.tools.RunScript", "-url", url, "-script", script)
        (data / "filled").touch()
    with started(home, data) as service:
        yield service


@contextmanager
def in_postgresql(home: Path, bench: Bench, size: int) -> Iterator[Service]:
    port = free_port()
    limits = ["--ulimit=nofile=16384:16384", "--ulimit=nproc=8192:8192", "--shm-size=1g"]
    run = ["run", "--detach", "--init", "--network=host", *limits, POSTGRES, "sleep", "infinity"]
    container = succeed(engine(), *run).strip()
    try:
        inside = [engine(), "exec", container]
        server = ["--log=/tmp/log", f"--options=-h 127.0.0.1 -p {port}"]
        succeed(*inside, "pg_ctl", "start", "--pgdata=/var/lib/postgresql/tests", *server)
        with started(
            home,
            Path(tempfile.mkdtemp(dir=bench.folder)),
            SDK_FACTORY_DATABASE_URL=f"jdbc:postgresql://127.0.0.1:{port}/postgres",
            SDK_FACTORY_DATABASE_USER="postgres",
            SDK_FACTORY_SIGNING_PASSPHRASE="bench",
        ) as service:
            ending = "vacuum analyze; checkpoint;"
            script = write_script(home / "fill.sql", size, "gen_random_uuid()", ending)
            succeed(engine(), "cp", script, f"{container}:/tmp/fill.sql")
            succeed(*inside, "psql", f"--port={port}", "-vON_ERROR_STOP=1", "-f/tmp/fill.sql")
            yield service
    finally:
        succeed(engine(), "rm", "--force", container)

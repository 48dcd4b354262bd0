# Has BitBake use lib/sdk_factory/scheduler.py. It changes no task and no hash.

BB_SCHEDULERS:append = " sdk_factory.scheduler.Scheduler"
BB_SCHEDULER:forcevariable = "sandbox"

# The addpylib statement would do this, but only from 4.2 on, and only in a layer.conf.
python sandbox_scheduler_find() {
    import sys

    if "/job/scripts/lib" not in sys.path:
        sys.path.append("/job/scripts/lib")
}
addhandler sandbox_scheduler_find
sandbox_scheduler_find[eventmask] = "bb.event.ConfigParsed"

# Lets BitBake's workers end as soon as they are told to. It changes no task and no hash.
#
# A worker's thread for events notices the end only when its wait for the next event times out,
# after a second. BitBake waits for each of its two workers in turn, at the end of every command.

python quick_workers() {
    import queue, sys

    if events := getattr(sys.modules["__main__"], "worker_queue", None):
        events.get = lambda block=True, timeout=None: queue.Queue.get(events, block, timeout and 0.05)
}
addhandler quick_workers
quick_workers[eventmask] = "bb.event.ConfigParsed"

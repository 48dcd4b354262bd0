"""What BitBake's server imports. classes/sandbox-scheduler.bbclass puts it within reach."""

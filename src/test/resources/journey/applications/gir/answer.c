int answer_get(void) { return 42; }

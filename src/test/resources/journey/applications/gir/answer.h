int answer_get(void);

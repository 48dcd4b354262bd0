#ifndef GREETING_H
#define GREETING_H

#ifdef __cplusplus
extern "C" {
#endif

/* Returns a static string. */
const char *greeting_text(void);

#ifdef __cplusplus
}
#endif

#endif

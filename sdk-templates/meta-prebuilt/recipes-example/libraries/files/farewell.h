#ifndef FAREWELL_H
#define FAREWELL_H

#ifdef __cplusplus
extern "C" {
#endif

/* Returns a static string. */
const char *farewell_text(void);

#ifdef __cplusplus
}
#endif

#endif

#include "farewell.h"

const char *farewell_text(void)
{
    return "Goodbye from libfarewell";
}

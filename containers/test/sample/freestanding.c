/* C and C++ alike, with only what a compiler brings along. */
#include <stddef.h>

size_t answer(size_t factor)
{
    return 42 * factor;
}

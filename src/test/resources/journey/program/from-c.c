#include <stdio.h>

int main(void)
{
    return puts("Hello, from-c") < 0;
}

#include <errno.h> /* Pulls in the kernel's headers. */
#include <math.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    (void)argv;
    return printf("hello-c: %.0f\n", sqrt(1764.0 * argc)) < 0 ? errno : 0;
}

#include <stdio.h>
#include <wayland-client.h>

extern const struct wl_interface answer_interface;

int main(void) { printf("%d\n", answer_interface.version); }

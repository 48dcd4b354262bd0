#include <linux/module.h>

static int __init start(void)
{
	return 0;
}

module_init(start);
MODULE_DESCRIPTION("A module that does nothing");
MODULE_LICENSE("GPL");

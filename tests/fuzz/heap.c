// SPDX-License-Identifier: GPL-2.0
/* What the kernel's kzalloc() and kfree() come down to, on the heap that ASan watches. */
#include <linux/slab.h>

kmem_buckets kmalloc_caches[NR_KMALLOC_TYPES];

void *__kmalloc_noprof(size_t size, gfp_t flags)
{
	return __builtin_calloc(1, size);
}

void *__kmalloc_cache_noprof(struct kmem_cache *cache, gfp_t flags, size_t size)
{
	return __builtin_calloc(1, size);
}

void kfree(const void *memory)
{
	__builtin_free((void *)memory);
}

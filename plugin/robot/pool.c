#include "pool.h"

#include <stdlib.h>
#include <string.h>

struct aqi_block {
    struct aqi_block *older;
    max_align_t bytes[];
};

void *aqi_pool_array(aqi_pool *pool, size_t count, size_t size) {
    if (size != 0 && count > (SIZE_MAX - sizeof(struct aqi_block)) / size) return NULL;
    struct aqi_block *block = calloc(1, sizeof *block + count * size);
    if (!block) return NULL;
    block->older = pool->newest;
    pool->newest = block;
    return block->bytes;
}

char *aqi_pool_text(aqi_pool *pool, const char *text) {
    const size_t size = strlen(text) + 1;
    char *copy = aqi_pool_array(pool, size, 1);
    if (copy) memcpy(copy, text, size);
    return copy;
}

void aqi_pool_free(aqi_pool *pool) {
    /* The pool may itself lie in one of its blocks. */
    struct aqi_block *block = pool->newest;
    pool->newest = NULL;
    while (block) {
        struct aqi_block *older = block->older;
        free(block);
        block = older;
    }
}

void *aqi_pool_grow(aqi_pool *pool, void *items, size_t count, size_t size) {
    const bool full = (count & (count - 1)) == 0;
    if (!full) return items;
    void *larger = aqi_pool_array(pool, count ? 2 * count : 1, size);
    if (larger && count) memcpy(larger, items, count * size);
    return larger;
}

/* Memory that is freed all at once, and arrays that grow. */
#ifndef AQ_ROBOT_POOL_H
#define AQ_ROBOT_POOL_H

#include <axiquad/base.h>

typedef struct aqi_pool {
    struct aqi_block *newest;
} aqi_pool;

/* Zeroed. NULL only when memory runs out, even for a count of 0. */
void *aqi_pool_array(aqi_pool *pool, size_t count, size_t size);

char *aqi_pool_text(aqi_pool *pool, const char *text);

void aqi_pool_free(aqi_pool *pool);

/* `items`, or a larger copy in the pool, with room for one more than `count`. The array must have
 * grown from NULL by this function alone, one item at a time. NULL when memory runs out. */
void *aqi_pool_grow(aqi_pool *pool, void *items, size_t count, size_t size);

#endif

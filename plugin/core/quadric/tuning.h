/* How the queries for one point are compiled. */
#ifndef AQ_QUADRIC_TUNING_H
#define AQ_QUADRIC_TUNING_H

/* A struct that crosses a call is written in parts and copied whole, which stalls the processor for
 * longer than these queries take. So each is flattened into one function, less its rare cases. */
#define ALL_INLINED __attribute__((flatten))
#define OUT_OF_LINE __attribute__((noinline))
#define USUALLY(condition) __builtin_expect(!!(condition), 1)

/* Plain x86-64 lacks fused multiplication, which shortens the iterations by a fifth. A FUSED
 * function is a second copy that has it, to be called where CAN_FUSE. Elsewhere the first copy
 * serves. One that has no first copy is called where FUSED_CAN_RUN. */
#if defined(__x86_64__) && !defined(__FMA__)
#define FUSED __attribute__((target("fma"), flatten, noinline))
#define CAN_FUSE __builtin_cpu_supports("fma")
#define FUSED_CAN_RUN CAN_FUSE
#else
#define FUSED
#define CAN_FUSE 0
#define FUSED_CAN_RUN 1
#endif

#endif

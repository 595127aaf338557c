/* Every way in which FCL and Coal are run, as initialisers of entrants. */
#ifndef BENCHMARK_ENTRANTS_H
#define BENCHMARK_ENTRANTS_H

/* clang-format off */
#define FCL_AND_COAL                                             \
    {"FCL", "FCL, libccd and EPA", "peer-fcl", "fcl_libccd_epa"}, \
    {"FCL", "FCL, libccd and MPR", "peer-fcl", "fcl_libccd_mpr"}, \
    {"FCL", "FCL, own solver", "peer-fcl", "fcl_own_solver"},     \
    {"Coal", "Coal, default", "peer-coal", "coal_default"},       \
    {"Coal", "Coal, from centres", "peer-coal", "coal_centred"},  \
    {"Coal", "Coal, Nesterov", "peer-coal", "coal_nesterov"}
/* clang-format on */

#endif

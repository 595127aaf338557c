// The cost of a step in a pile of cylinders, cones and spheroids.
#ifndef SIMULATIONS_PILE_HPP
#define SIMULATIONS_PILE_HPP

#include "world.hpp"

// Means over the steps after the bodies have landed.
struct PileCost {
    StepTime plugin, stock;
};

// Drops the same bodies into a bin in two worlds, which take turns to step. The pile is as deep for
// any count.
PileCost time_pile(int count);

#endif

// The plugin's entry in one of a dispatcher's two tables.
#ifndef AQ_BULLET_ENTRY_HPP
#define AQ_BULLET_ENTRY_HPP

#include "algorithm.hpp"

#include <BulletCollision/CollisionDispatch/btCollisionDispatcher.h>

namespace aqi {

// It passes the pairs that are not ours to the entries that it replaced.
class Entry final : public btCollisionAlgorithmCreateFunc {
public:
    static constexpr int type_count = MAX_BROADPHASE_COLLISION_TYPES;
    using Table = btCollisionAlgorithmCreateFunc *[type_count][type_count];

    Entry(btCollisionDispatcher &dispatcher, ebtDispatcherQueryType which,
          std::shared_ptr<const Solvers> solvers);

    btCollisionAlgorithm *CreateCollisionAlgorithm(btCollisionAlgorithmConstructionInfo &info,
                                                   const btCollisionObjectWrapper *one,
                                                   const btCollisionObjectWrapper *other) override;

    // Takes the places that are wanted now, and gives back the others.
    void update(bool active, Primitives primitives);

    bool is_in_table() const;

    // Whether code that registered later may still pass pairs to this.
    bool is_overlaid() const;

    Primitives primitives() const { return primitives_; }

private:
    Table &table_;
    Table replaced_ = {};
    ebtDispatcherQueryType which_;
    std::shared_ptr<const Solvers> solvers_;
    bool active_ = false;
    Primitives primitives_ = Primitives::stock;
};

} // namespace aqi

#endif

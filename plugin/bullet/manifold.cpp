#include "manifold.hpp"

#include "friction.hpp"

#include <BulletCollision/CollisionShapes/btTriangleShape.h>

#include <algorithm>
#include <array>

namespace aqi {
namespace {

static_assert(AQ_MAX_CONTACTS == 2 * MANIFOLD_CACHE_SIZE);

constexpr int no_slot = -1;

// A new contact as Bullet will store it, and the slot of the old point that it follows.
struct Successor {
    btVector3 local_point, normal;
    int slot;
};

using Successors = std::array<Successor, MANIFOLD_CACHE_SIZE>;

// Pairs old points with new ones, nearest first, and drops the old ones that are left over. A
// contact that rolls or slides may follow its old point from any distance.
void assign_slots(btPersistentManifold &manifold, Successors &successors, size_t count) {
    constexpr btScalar least_alignment = 0.5;
    bool followed[MANIFOLD_CACHE_SIZE] = {};
    for (size_t round = 0; round < count; round++) {
        Successor *best = nullptr;
        int best_slot = no_slot;
        btScalar least = SIMD_INFINITY;
        for (int slot = 0; slot < manifold.getNumContacts(); slot++) {
            if (followed[slot]) continue;
            const btManifoldPoint &old = manifold.getContactPoint(slot);
            for (size_t i = 0; i < count; i++) {
                Successor &next = successors[i];
                if (next.slot != no_slot) continue;
                const btScalar apart = old.m_localPointA.distance2(next.local_point);
                if (apart >= least || old.m_normalWorldOnB.dot(next.normal) < least_alignment ||
                    (is_anchored(old) && apart >= squared(manifold.getContactBreakingThreshold())))
                    continue;
                least = apart, best = &next, best_slot = slot;
            }
        }
        if (!best) break;
        best->slot = best_slot;
        followed[best_slot] = true;
    }
    for (int slot = manifold.getNumContacts() - 1; slot >= 0; slot--) {
        if (followed[slot]) continue;
        const int moved = manifold.getNumContacts() - 1;
        manifold.removeContactPoint(slot);
        for (size_t i = 0; i < count; i++)
            if (successors[i].slot == moved) successors[i].slot = slot;
    }
}

// addContactPoint overwrites whichever point lies within the breaking threshold of the new one, and
// would merge the contacts under a slender peg. While this lives, only the chosen slot lies there.
class SlotChoice {
public:
    SlotChoice(btPersistentManifold &manifold, const Successor &next)
        : manifold_(manifold), count_(manifold.getNumContacts()), chosen_(next.slot) {
        for (int slot = 0; slot < count_; slot++) {
            btManifoldPoint &point = manifold.getContactPoint(slot);
            places_[slot] = point.m_localPointA;
            if (slot != chosen_)
                point.m_localPointA.setX(BT_LARGE_FLOAT);
            else if (!is_anchored(point))
                point.m_localPointA = next.local_point;
        }
    }
    SlotChoice(const SlotChoice &) = delete;
    SlotChoice &operator=(const SlotChoice &) = delete;
    ~SlotChoice() {
        for (int slot = 0; slot < count_; slot++)
            if (slot != chosen_) manifold_.getContactPoint(slot).m_localPointA = places_[slot];
    }

private:
    btPersistentManifold &manifold_;
    int count_, chosen_;
    btVector3 places_[MANIFOLD_CACHE_SIZE];
};

// What refreshContactPoints does for a fresh point, without rounding its gap through the bodies'
// frames: in float that noise alone keeps a resting body turning.
void age_points(btPersistentManifold &manifold) {
    for (int slot = 0; slot < manifold.getNumContacts(); slot++) {
        btManifoldPoint &point = manifold.getContactPoint(slot);
        point.m_lifeTime++;
        if (gContactProcessedCallback)
            gContactProcessedCallback(point, const_cast<btCollisionObject *>(manifold.getBody0()),
                                      const_cast<btCollisionObject *>(manifold.getBody1()));
    }
}

} // namespace

// Callbacks such as btAdjustInternalEdgeContacts expect the triangle in place of its mesh.
void ManifoldWriter::add_on_triangle(const aq_contact &contact, const Triangle &triangle) const {
    btTriangleShape shape(triangle.corners[0], triangle.corners[1], triangle.corners[2]);
    shape.setMargin(b_.getCollisionShape()->getMargin());
    const btCollisionObjectWrapper wrapper(&b_, &shape, b_.getCollisionObject(),
                                           b_.getWorldTransform(), triangle.part_id,
                                           triangle.index);
    const btCollisionObjectWrapper *first = result_.getBody0Wrap(),
                                   *second = result_.getBody1Wrap();
    if (first->getCollisionObject() == b_.getCollisionObject()) {
        result_.setBody0Wrap(&wrapper);
        result_.setShapeIdentifiersA(triangle.part_id, triangle.index);
    } else {
        result_.setBody1Wrap(&wrapper);
        result_.setShapeIdentifiersB(triangle.part_id, triangle.index);
    }
    add_point(contact);
    result_.setBody0Wrap(first);
    result_.setBody1Wrap(second);
}

void ManifoldWriter::replace_all(const Found *found, int count) const {
    if (count == 0) return manifold_.clearManifold();
    const btTransform &first_body = manifold_.getBody0()->getWorldTransform();
    const auto size = static_cast<size_t>(count);
    Successors successors;
    for (size_t i = 0; i < size; i++) {
        const aq_contact &contact = *found[i].contact;
        const btVector3 normal = normal_of(contact);
        const btVector3 point = point_of(contact) + normal * to_bullet(contact.distance);
        successors[i] = {first_body.invXform(point), normal, no_slot};
    }
    assign_slots(manifold_, successors, size);
    for (size_t i = 0; i < size; i++) {
        const int slot = successors[i].slot;
        btVector3 friction(0, 0, 0);
        if (slot != no_slot) friction = manifold_.getContactPoint(slot).m_lateralFrictionDir1;
        const SlotChoice choice(manifold_, successors[i]);
        add(found[i]);
        // Bullet hands on the impulse of friction, but not its direction.
        if (slot != no_slot && !has_given_direction(manifold_.getContactPoint(slot)))
            manifold_.getContactPoint(slot).m_lateralFrictionDir1 = friction;
    }
    if (manifold_.getNumContacts() > 0 && is_anchored(manifold_.getContactPoint(0)))
        result_.refreshContactPoints();
    else
        age_points(manifold_);
}

bool encloses(const btPersistentManifold &manifold) {
    for (int i = 0; i < manifold.getNumContacts(); i++)
        for (int j = 0; j < i; j++)
            if (2 * manifold.getContactPoint(i).m_normalWorldOnB.dot(
                        manifold.getContactPoint(j).m_normalWorldOnB) <
                -1)
                return true;
    return false;
}

int share_out(const btPersistentManifold &first, const btPersistentManifold &second, Found *found,
              int count) {
    const auto distance_to = [](const btPersistentManifold &manifold, const btVector3 &place) {
        btScalar least = BT_LARGE_FLOAT;
        for (int slot = 0; slot < manifold.getNumContacts(); slot++)
            btSetMin(least, manifold.getContactPoint(slot).m_positionWorldOnB.distance(place));
        return least;
    };
    std::array<std::pair<btScalar, int>, AQ_MAX_CONTACTS> leanings; // towards the second
    std::array<Found, AQ_MAX_CONTACTS> unsorted;
    int own = 0;
    for (int i = 0; i < count; i++) {
        const btVector3 place = to_bullet(found[i].contact->point_b);
        const btScalar leaning = distance_to(first, place) - distance_to(second, place);
        own += leaning <= 0;
        leanings[size_t(i)] = {leaning, i};
        unsorted[size_t(i)] = found[i];
    }
    std::stable_sort(leanings.begin(), leanings.begin() + count);
    for (int i = 0; i < count; i++) found[i] = unsorted[size_t(leanings[size_t(i)].second)];
    return btClamped(own, btMax(count - MANIFOLD_CACHE_SIZE, 1), MANIFOLD_CACHE_SIZE);
}

} // namespace aqi

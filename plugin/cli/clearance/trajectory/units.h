/* The units that a trajectory's header may give. */
#ifndef CLI_UNITS_H
#define CLI_UNITS_H

#include "base/text.h"

typedef enum quantity { QUANTITY_TIME, QUANTITY_ANGLE, QUANTITY_LENGTH } quantity;

/* How many of the unit make a second, a radian or a metre. 0 if it is no unit of that quantity. */
double unit_divisor(span unit, quantity kind);

/* Whether the unit is that of a velocity, an acceleration, an effort or a current. */
bool unit_is_of_other_signal(span unit);

#endif

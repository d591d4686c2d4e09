/** Sub-channels of a timeslot (ITU-T I.460). */
@NullMarked
package io.trausim.e1.i460;

import org.jspecify.annotations.NullMarked;

/** The timeslots of an E1 line, and its time. */
@NullMarked
package io.trausim.e1;

import org.jspecify.annotations.NullMarked;

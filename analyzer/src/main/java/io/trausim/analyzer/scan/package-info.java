/** Finding the frames in timeslots of unknown content. */
@NullMarked
package io.trausim.analyzer.scan;

import org.jspecify.annotations.NullMarked;

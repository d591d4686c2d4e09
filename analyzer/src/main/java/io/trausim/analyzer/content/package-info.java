/**
 * What a timeslot carries where it has neither calls nor links: audio, TFO, a vendor's frames, or something unknown.
 */
@NullMarked
package io.trausim.analyzer.content;

import org.jspecify.annotations.NullMarked;

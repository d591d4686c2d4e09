/** The speech in a captured stream of packets. */
@NullMarked
package io.trausim.speech.capture;

import org.jspecify.annotations.NullMarked;

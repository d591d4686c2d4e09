/** One direction of one sub-channel, as the analyzer knows it. */
@NullMarked
package io.trausim.analyzer.leg;

import org.jspecify.annotations.NullMarked;

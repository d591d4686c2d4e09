/** The frames of one direction of one sub-channel, and what has been counted on them. */
@NullMarked
package io.trausim.analyzer.stream;

import org.jspecify.annotations.NullMarked;
